#include "src/games/test_screen.hpp"

#include <algorithm>

#include "src/games/font.hpp"

namespace games {
namespace {

constexpr int kColourCount = 3;
constexpr int kColourTicks = 45;
constexpr int kSweepStart = kColourCount * kColourTicks;
constexpr int kTicksPerLine = 3;
constexpr int kControllerStart = kSweepStart + Canvas::kLargestSide * kTicksPerLine;

constexpr std::array kLowBeep{Note{440, 12}};
constexpr std::array kHighBeep{Note{880, 12}};

Colour test_colour(const Canvas& canvas, int index) {
  return std::array{Colour::Red, Colour::Green,
                    canvas.pick(Colour::Blue, Colour::Amber)}[index % kColourCount];
}

// A dot in a box, which it leaves for the frame at `full`.
void draw_gauge(Canvas& canvas, Point corner, Point value, int full) {
  constexpr int kReach = 5;
  const auto offset = [&](int amount) {
    return std::clamp((2 * amount * kReach + (amount < 0 ? -full : full)) / (2 * full), -kReach,
                      kReach);
  };
  canvas.outline(corner, {2 * kReach + 1, 2 * kReach + 1}, Colour::Green);
  canvas.set(corner + Point{kReach + offset(value.x), kReach - offset(value.y)}, Colour::Red);
}

}  // namespace

void TestScreen::draw_preview(Canvas& canvas, int ticks) const {
  const int height = canvas.height() - kCaptionHeight;
  for (int x = 0; x < canvas.width(); ++x) {
    canvas.fill({x, 0}, {1, height}, test_colour(canvas, (x + ticks / 6) / 4));
  }
}

bool TestScreen::update(Context& context) {
  input_ = context.input;
  ticks_ = std::min(ticks_ + 1, kControllerStart);
  if (input_.pressed(Key::Z)) {
    ticks_ = kControllerStart;
    context.sound.play(kLowBeep);
  }
  if (input_.pressed(Key::C)) context.sound.play(kHighBeep);
  // On release, so that C's lamp can be seen.
  return !input_.released(Key::C);
}

void TestScreen::draw(Canvas& canvas) const {
  if (ticks_ < kSweepStart) {
    canvas.fill({}, canvas.size(), test_colour(canvas, ticks_ / kColourTicks));
  } else if (ticks_ < kControllerStart) {
    // One row and one column at a time show a short between neighbours.
    const int line = (ticks_ - kSweepStart) / kTicksPerLine;
    const Point crossing{line, line * canvas.height() / Canvas::kLargestSide};
    canvas.fill({crossing.x, 0}, {1, canvas.height()}, Colour::Red);
    canvas.fill({0, crossing.y}, {canvas.width(), 1}, Colour::Green);
    canvas.set(crossing, Colour::Amber);
  } else {
    draw_controller(canvas);
  }
}

void TestScreen::draw_controller(Canvas& canvas) const {
  const int top = canvas.height() / 2 - 6;
  draw_gauge(canvas, {1, top}, input_.stick(), kFullTravel);
  draw_gauge(canvas, {20, top}, input_.tilt(), 1000);
  const auto lamp = [&](Key key, std::string_view label, int y) {
    if (input_.held(key)) canvas.fill({13, y - 1}, {6, kTextHeight + 2}, Colour::Amber);
    draw_text(canvas, label, {14, y}, input_.held(key) ? Colour::Black : Colour::Red);
  };
  lamp(Key::C, "C", top - 1);
  lamp(Key::Z, "Z", top + 7);
  if (!canvas.full_colour()) return;
  for (int x = 0; x < canvas.width(); ++x) {
    for (int n = 0; n < kColourCount; ++n)
      canvas.fill({x, 2 * n}, {1, 2}, dimmed(test_colour(canvas, n), 8 * (x + 1)));
    canvas.fill({x, canvas.height() - 6}, {1, 3}, dimmed(Colour::White, 8 * (x + 1)));
    canvas.fill({x, canvas.height() - 3}, {1, 3}, rainbow(3 * x));
  }
}

}  // namespace games
