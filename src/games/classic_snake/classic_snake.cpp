#include "src/games/classic_snake/classic_snake.hpp"

#include <algorithm>
#include <utility>

#include "src/games/font.hpp"

namespace games {
namespace {

constexpr std::uint16_t kClassicScoreKey = 6;
constexpr Colour kYellow{0xFFFF00};
constexpr Colour kCyan{0x00FFFF};
constexpr int kAnimationTicks = 9;
constexpr int kTicksToGetReady = 45;
constexpr int kCrashBeats = 6;

int ticks_per_move(int score) {
  return std::max(5, 8 - score / 12);
}

// A way round the screen's edge, clockwise from the top left.
Point round_the_title(int steps) {
  constexpr int kAcross = SnakeField::kSize.width - 1;
  constexpr int kDown = SnakeField::kSize.height - 1;
  const int along = steps % (kAcross + kDown);
  const Point first_half = along < kAcross ? Point{along, 0} : Point{kAcross, along - kAcross};
  return steps / (kAcross + kDown) % 2 == 0 ? first_half : Point{kAcross, kDown} - first_half;
}

}  // namespace

void ClassicSnake::press(Key direction) {
  if (phase_ == Phase::Playing) field_.turn(direction);
  if (phase_ != Phase::Title && phase_ != Phase::Over) return;
  field_.start(ticks_);
  enter(Phase::Playing, kTicksToGetReady);
}

bool ClassicSnake::tick() {
  ++ticks_;
  if (--wait_ > 0) return std::exchange(stale_, false);
  ++beats_;
  wait_ = phase_ == Phase::Playing ? ticks_per_move(score()) : kAnimationTicks;
  if (phase_ == Phase::Playing && !field_.move()) {
    record_ = static_cast<std::uint32_t>(score()) > scores_.best(kClassicScoreKey);
    scores_.offer(kClassicScoreKey, score());
    enter(Phase::Crashed, kAnimationTicks);
  } else if (phase_ == Phase::Crashed && beats_ == kCrashBeats) {
    enter(Phase::Over, kAnimationTicks);
  }
  return true;
}

void ClassicSnake::draw(Canvas& canvas) const {
  canvas.clear();
  switch (phase_) {
    case Phase::Title: draw_title(canvas); break;
    case Phase::Playing: field_.draw(canvas, Colour::Green, kYellow); break;
    case Phase::Crashed:
      field_.draw(canvas, blink(beats_, 2) ? Colour::White : Colour::Green, Colour::White);
      break;
    case Phase::Over: draw_game_over(canvas);
  }
}

void ClassicSnake::enter(Phase phase, int wait) {
  phase_ = phase;
  wait_ = wait;
  beats_ = 0;
  stale_ = true;
}

void ClassicSnake::draw_title(Canvas& canvas) const {
  constexpr int kLength = 14;
  draw_centred(canvas, "SNAKE", 4, Colour::Green);
  if (beats_ % 8 < 6) draw_centred(canvas, "PRESS", 13, Colour::White);
  for (int n = 0; n < kLength; ++n) canvas.set(round_the_title(beats_ + n), Colour::Green);
  canvas.set(round_the_title(beats_ + kLength), kYellow);
  canvas.set(round_the_title((beats_ + kLength) / 12 * 12 + 12), Colour::Red);
}

void ClassicSnake::draw_game_over(Canvas& canvas) const {
  draw_centred(canvas, "GAME", 1, Colour::Red);
  draw_centred(canvas, "OVER", 7, Colour::Red);
  if (beats_ % 24 >= 12) {
    draw_centred(canvas, "PRESS", 15, Colour::White);
  } else {
    draw_centred(canvas, NumberText(scores_.best(kClassicScoreKey), "TOP "), 15,
                 record_ && blink(beats_, 2) ? kYellow : kCyan);
  }
}

}  // namespace games
