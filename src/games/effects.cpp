#include "src/games/effects.hpp"

#include "src/games/random.hpp"

namespace games {
namespace {

template <typename Recolour>
void recolour(Canvas& canvas, Band band, Recolour colour_for) {
  for (int y = band.top; y <= band.bottom(); ++y) {
    for (int x = 0; x < canvas.width(); ++x) {
      if (const Colour old = canvas.at(x, y); old != Colour::Black)
        canvas.set(x, y, colour_for(old, Point{x, y - band.top}));
    }
  }
}

}  // namespace

void wipe_with_rings(Canvas& canvas, Point centre, int radius) {
  constexpr std::array kRings{Colour::Amber, Colour::Amber, Colour::Black, Colour::Red,
                              Colour::Black, Colour::Black, Colour::Green, Colour::Black};
  for (int y = 0; y < canvas.height(); ++y) {
    for (int x = 0; x < canvas.width(); ++x) {
      const int across = magnitude(x - centre.x);
      const int down = magnitude(y - centre.y);
      const int behind = radius - std::max(across, down) - std::min(across, down) * 2 / 5;
      if (behind < 0) continue;
      const Colour glow = dimmed(rainbow(5 * behind + radius), std::max(0, 256 - 16 * behind));
      canvas.set(x, y, canvas.pick(glow, kRings[std::min<std::size_t>(behind, kRings.size() - 1)]));
    }
  }
}

void crumble(Canvas& canvas, int ticks) {
  for (int x = 0; x < canvas.width(); ++x) {
    const int falling = std::max(0, ticks - 15 - Random(x).below(25));
    const int drop = falling * falling * canvas.height() / 800;
    for (int y = canvas.height() - 1; y >= 0; --y) canvas.set(x, y, canvas.at(x, y - drop));
  }
}

void turn_red(Canvas& canvas) {
  recolour(canvas, {0, canvas.height()}, [](Colour old, Point /*at*/) {
    return Colour{std::max({red_of(old), green_of(old), blue_of(old)}) << 16};
  });
}

void add_gleam(Canvas& canvas, Band band, int ticks) {
  const int front = ticks / 2 % (canvas.width() + 28);
  recolour(canvas, band, [&](Colour old, Point at) {
    const int behind = front - at.x - at.y;
    const bool core = behind == 2 || behind == 3;
    if (canvas.full_colour())
      return core ? Colour::White
                  : mixed(rainbow(2 * (at.x + at.y) + ticks / 3), Colour::White, 56);
    if (behind < 0 || behind > 5) return old;
    return core ? Colour::Red : Colour::Amber;
  });
}

void draw_spare_lives(Canvas& canvas, int count) {
  for (int n = 0; n < count; ++n) canvas.set(canvas.width() - 1 - 2 * n, 0, Colour::Green);
}

}  // namespace games
