#include "src/games/maze/maze_art.hpp"

#include <algorithm>

#include "src/games/game.hpp"

namespace games {
namespace {

// clang-format off
constexpr auto kLogo = std::to_array<std::string_view>({
    "##...## .####. ###### ######",
    "###.### ##..## ....## ##....",
    "####### ##..## ...##. ##....",
    "##.#.## ###### ..##.. #####.",
    "##...## ##..## .##... ##....",
    "##...## ##..## ##.... ##....",
    "##...## ##..## ###### ######"});

constexpr auto kSampleMaze = std::to_array<std::string_view>({
    "###############################",
    "......#.......#...#.......#...#",
    "#####.#.#####.#.#.#.###.#.#.#.#",
    "#.....#.#...#...#.#.#...#...#.#",
    "#.#####.#.#.#####.#.#.#######.#",
    "#.......#.#...#...#.#.#...#...#",
    "#.#########.#.#.###.#.#.#.#.###",
    "#...........#.#.....#...#.#....",
    "###############################"});
// clang-format on

// The corners of the way through it.
constexpr auto kSampleWay = std::to_array<Point>(
    {{-3, 1}, {5, 1},  {5, 3},  {1, 3},  {1, 5},  {7, 5},  {7, 1},  {13, 1}, {13, 3},
     {15, 3}, {15, 1}, {17, 1}, {17, 5}, {15, 5}, {15, 7}, {19, 7}, {19, 1}, {25, 1},
     {25, 3}, {27, 3}, {27, 1}, {29, 1}, {29, 5}, {27, 5}, {27, 7}, {38, 7}});

constexpr int magnitude(int value) {
  return value < 0 ? -value : value;
}

constexpr int steps_between(Point from, Point to) {
  return magnitude(to.x - from.x) + magnitude(to.y - from.y);
}

// It starts again after the last corner.
Point along_sample_way(int steps) {
  constexpr int kLength = [] {
    int length = 0;
    for (std::size_t n = 1; n < kSampleWay.size(); ++n) {
      length += steps_between(kSampleWay[n - 1], kSampleWay[n]);
    }
    return length;
  }();
  steps %= kLength;
  for (std::size_t n = 1;; ++n) {
    const Point leg = kSampleWay[n] - kSampleWay[n - 1];
    const int length = steps_between({}, leg);
    if (steps < length) return kSampleWay[n - 1] + Point{leg.x / length, leg.y / length} * steps;
    steps -= length;
  }
}

// Centres `height` rows in what the caption leaves.
int top_for(const Canvas& canvas, int height) {
  return (canvas.height() - kCaptionHeight - height) / 2;
}

}  // namespace

void draw_maze_preview(Canvas& canvas, int ticks) {
  const Point corner{0, top_for(canvas, kSampleMaze.size())};
  canvas.draw(kSampleMaze, corner, Colour::Green);
  for (int n = 0; n < 3; ++n) canvas.set(corner + along_sample_way(ticks / 4 + n), Colour::Red);
}

void draw_maze_title(Canvas& canvas, int ticks) {
  const int height = kLogo.size();
  const Point corner{(canvas.width() - static_cast<int>(kLogo[0].size())) / 2,
                     top_for(canvas, height)};
  canvas.draw(kLogo, corner, Colour::Green);
  // A slanted gleam crosses the letters.
  constexpr std::array kGleam{Colour::Amber, Colour::Amber, Colour::Red,
                              Colour::Red,   Colour::Amber, Colour::Amber};
  const int front = ticks / 2 % (canvas.width() + 28);
  for (int y = corner.y; y < corner.y + height; ++y) {
    int x = front - (y - corner.y);
    for (const Colour colour : kGleam) {
      if (canvas.at(x, y) != Colour::Black) canvas.set(x, y, colour);
      --x;
    }
  }
}

void wipe_with_rings(Canvas& canvas, Point centre, int radius) {
  constexpr std::array kRings{Colour::Amber, Colour::Amber, Colour::Black, Colour::Red,
                              Colour::Black, Colour::Black, Colour::Green, Colour::Black};
  for (int y = 0; y < canvas.height(); ++y) {
    for (int x = 0; x < canvas.width(); ++x) {
      const int across = magnitude(x - centre.x);
      const int down = magnitude(y - centre.y);
      const int behind = radius - std::max(across, down) - std::min(across, down) * 2 / 5;
      if (behind >= 0) canvas.set(x, y, kRings[std::min<std::size_t>(behind, kRings.size() - 1)]);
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

}  // namespace games
