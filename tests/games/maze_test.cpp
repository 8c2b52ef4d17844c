#include "src/games/maze/maze.hpp"

#include <map>
#include <set>

#include "tests/support/catch.hpp"

namespace games {
namespace {

// Steps from the start to each cell that can be reached, and to outside.
std::map<std::pair<int, int>, int> flood(const Labyrinth& labyrinth, int& openings) {
  std::map<std::pair<int, int>, int> steps{{{labyrinth.start().x, labyrinth.start().y}, 0}};
  std::vector<Point> queue{labyrinth.start()};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Point cell = queue[next];
    for (const Key direction : kDirections) {
      if (!labyrinth.size().contains(cell) || !labyrinth.open(cell, direction)) continue;
      ++openings;
      const Point to = cell + step_of(direction);
      if (steps.emplace(std::pair(to.x, to.y), steps[{cell.x, cell.y}] + 1).second)
        queue.push_back(to);
    }
  }
  return steps;
}

struct Walking {
  // A maze whose start has a corridor of three cells to its right, with a turn off the second.
  Walking() {
    for (std::uint32_t seed = 0;; ++seed) {
      Random random(seed);
      labyrinth.generate({10, 4}, random);
      start = labyrinth.start();
      const Point second = start + Point{1, 0};
      if (labyrinth.open(start, Key::Right) && !labyrinth.open(start, Key::Down) &&
          labyrinth.open(second, Key::Right) && labyrinth.open(second, Key::Down)) {
        break;
      }
    }
    walker = Walker(start);
  }

  void push(Point stick, int ticks) {
    for (; ticks > 0; --ticks) {
      input.take({.stick = stick * kFullTravel});
      walker.update(input, labyrinth);
    }
  }
  [[nodiscard]] bool has_moved(Point cells) const { return walker.cell() == start + cells; }

  Labyrinth labyrinth;
  Point start;
  Walker walker;
  Input input;
};

}  // namespace

TEST_CASE("Every maze is new, and has one way to each cell and one way out") {
  const Size size = GENERATE(Size{10, 4}, Size{15, 7}, Size{15, 15});
  const auto cells = static_cast<std::size_t>(size.width) * size.height;
  std::set<std::map<std::pair<int, int>, int>> seen;
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    Random random(seed);
    Labyrinth labyrinth;
    labyrinth.generate(size, random);
    int openings = 0;
    const auto steps = flood(labyrinth, openings);
    REQUIRE(steps.size() == cells + 1);
    REQUIRE(openings == static_cast<int>(2 * (cells - 1) + 1));
    REQUIRE(steps.at({size.width, labyrinth.last_cell().y}) == labyrinth.way_length());
    REQUIRE(seen.insert(steps).second);
  }
}

TEST_CASE("The walker goes where the stick asks") {
  Walking walk;
  SECTION("a tap is one cell") {
    walk.push({1, 0}, GENERATE(1, 8));
    walk.push({}, 60);
    CHECK(walk.has_moved({1, 0}));
  }
  SECTION("holding walks on") {
    walk.push({1, 0}, 12);
    CHECK(walk.has_moved({2, 0}));
  }
  SECTION("a wall stops it") {
    walk.push({0, -1}, 30);
    CHECK(walk.has_moved({0, 0}));
  }
  SECTION("an early tap turns at the next cell") {
    walk.push({1, 0}, 2);
    walk.push({0, -1}, 2);
    walk.push({}, 60);
    CHECK(walk.has_moved({1, 1}));
  }
  SECTION("a diagonal takes the turn") {
    walk.push({1, -1}, 12);
    CHECK(walk.has_moved({1, 1}));
  }
}

TEST_CASE("Later rounds allow less time for the same maze") {
  const auto ticks_until_over = [](int round) {
    Maze maze;
    Jukebox sound;
    Random random(5);
    const Input input;
    Context context{input, sound, random, {32, 16}};
    maze.start_round(round, context);
    int ticks = 0;
    while (maze.update(context) == Game::Status::Playing) ++ticks;
    return ticks;
  };
  CHECK(ticks_until_over(2) < ticks_until_over(1));
  for (int round = 4; round <= 14; ++round)
    CHECK(ticks_until_over(round) < ticks_until_over(round - 1));
  CHECK(ticks_until_over(1000) == ticks_until_over(14));
}

}  // namespace games
