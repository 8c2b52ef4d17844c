#include "src/games/maze/maze_art.hpp"

#include <algorithm>

#include "src/games/effects.hpp"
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

// In full colour, green at the top turns to blue-green at the bottom.
Colour wall_colour(const Canvas& canvas, int y) {
  return canvas.pick(mixed(Colour{0x00C020}, Colour{0x0090E0}, 8 * std::clamp(y, 0, 32)),
                     Colour::Green);
}

}  // namespace

void draw_walls(Canvas& canvas, const Labyrinth& labyrinth, Point corner, int pitch) {
  const auto wall = [&](Point from, Size size) {
    for (int y = from.y; y < from.y + size.height; ++y)
      canvas.fill({from.x, y}, {size.width, 1}, wall_colour(canvas, y));
  };
  const Size cells = labyrinth.size();
  wall(corner, {cells.width * pitch + 1, 1});
  wall(corner, {1, cells.height * pitch + 1});
  for (int y = 0; y < cells.height; ++y) {
    for (int x = 0; x < cells.width; ++x) {
      const Point origin = corner + Point{x, y} * pitch;
      if (!labyrinth.open({x, y}, Key::Right)) wall(origin + Point{pitch, 0}, {1, pitch + 1});
      if (!labyrinth.open({x, y}, Key::Down)) wall(origin + Point{0, pitch}, {pitch + 1, 1});
    }
  }
}

// Every other one is upside down, and neighbours share a wall.
void draw_sample_mazes(Canvas& canvas, Band band, int ticks) {
  constexpr int kRows = kSampleMaze.size() - 1;
  for (int top = band.top, copy = 0; top + kRows <= band.bottom(); top += kRows, ++copy) {
    const auto placed = [&](Point at) {
      return Point{at.x, top + (copy % 2 == 0 ? at.y : kRows - at.y)};
    };
    for (int row = 0; row <= kRows; ++row) {
      canvas.draw(std::span(kSampleMaze).subspan(row, 1), placed({0, row}),
                  wall_colour(canvas, placed({0, row}).y));
    }
    for (int n = 0; n < 3; ++n)
      canvas.set(placed(along_sample_way(ticks / 4 + 37 * copy + n)), Colour::Red);
  }
}

void draw_maze_title(Canvas& canvas, int ticks) {
  const int height = kLogo.size();
  const int room = canvas.height() - kCaptionHeight;
  const bool with_maze = room > 2 * height + 4;
  const Band logo{with_maze ? 3 : (room - height) / 2, height};
  canvas.draw(kLogo, {(canvas.width() - static_cast<int>(kLogo[0].size())) / 2, logo.top},
              Colour::Green);
  add_gleam(canvas, logo, ticks);
  if (with_maze) draw_sample_mazes(canvas, {logo.bottom() + 5, room - logo.bottom() - 5}, ticks);
}

}  // namespace games
