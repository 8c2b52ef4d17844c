// The games' rules, without the firmware around them.

#include <set>

#include "src/games/bricks/bricks.hpp"
#include "src/games/invaders/invaders.hpp"
#include "src/games/maze/maze.hpp"
#include "src/games/maze3d/maze3d.hpp"
#include "src/games/snake/snake.hpp"
#include "tests/support/catch.hpp"

namespace games {
namespace {

template <typename Kind>
struct Table {
  explicit Table(int round = 1, int height = 16) : context{input, sound, random, {32, height}} {
    game.start_round(round, context);
  }

  Game::Status tick(const Reading& reading = {}) {
    input.take(reading);
    return game.update(context);
  }
  void hold(const Reading& reading, int ticks) {
    for (; ticks > 0; --ticks) tick(reading);
  }
  int ticks_until_over() {
    int ticks = 0;
    while (tick() == Game::Status::Playing) ++ticks;
    return ticks;
  }
  // The last such pixel within the rows.
  [[nodiscard]] Point find(Colour colour, Band band, int inset = 0) const {
    Canvas canvas(context.screen);
    game.draw(canvas);
    Point found{-1, -1};
    for (int y = band.top; y <= band.bottom(); ++y) {
      for (int x = inset; x < 32 - inset; ++x)
        found = canvas.at(x, y) == colour ? Point{x, y} : found;
    }
    return found;
  }

  Kind game;
  Input input;
  Jukebox sound;
  Random random{9};
  Context context;
};

}  // namespace

TEMPLATE_TEST_CASE("The autopilot wins a round, and uses the whole screen", "", Maze, Snake, Bricks,
                   Invaders, Maze3d) {
  const int height = GENERATE(16, 32);
  Table<TestType> table(1, height);
  std::set<int> columns;
  std::set<int> rows;
  Game::Status status = Game::Status::Playing;
  for (int tick = 0; tick < 180 * kTicksPerSecond && status == Game::Status::Playing; ++tick) {
    status = table.tick(table.game.autopilot());
    if (tick % 8 != 0 || tick > 15 * kTicksPerSecond) continue;
    Canvas canvas({32, height});
    table.game.draw(canvas);
    for (int place = 0; place < 32 * height; ++place) {
      if (canvas.at(place % 32, place / 32) == Colour::Black) continue;
      columns.insert(place % 32);
      rows.insert(place / 32);
    }
  }
  CHECK(status == Game::Status::RoundWon);
  CHECK(table.game.score() > 10);
  CHECK(columns.size() >= 30);
  CHECK(std::ssize(rows) >= height - 3);
}

TEMPLATE_TEST_CASE("A later round ends sooner for a player who does nothing", "", Snake, Invaders) {
  CHECK(Table<TestType>(7).ticks_until_over() < Table<TestType>(1).ticks_until_over());
}

TEST_CASE("The ball is faster, and the 3D maze allows less time for each cell, in later rounds") {
  const auto climb = [](int round) {
    Table<Bricks> table(round);
    table.hold({.z = true}, 25);
    return 14 - table.find(Colour::Amber, {6, 9}).y;
  };
  CHECK(climb(8) > climb(1));
  CHECK(Table<Maze3d>(12).ticks_until_over() < Table<Maze3d>(9).ticks_until_over());
}

TEST_CASE("The snake takes two quick turns, ignores a reversal, and dashes") {
  Table<Snake> table;
  const auto head = [&] { return table.find(Colour::Amber, {1, 14}, 1); };
  table.hold({}, 30);
  const Point start = head();
  SECTION("two turns") {
    table.tick(pushing(Key::Up));
    table.tick(pushing(Key::Left));
    table.hold({}, 14);
    CHECK((head() == start + Point{-1, -1}));
  }
  SECTION("a reversal") {
    table.hold(pushing(Key::Left), 16);
    CHECK((head() == start + Point{2, 0}));
  }
  SECTION("a dash") {
    table.hold({.z = true}, 16);
    CHECK((head() == start + Point{4, 0}));
  }
}

TEST_CASE("The bat follows the stick or the tilt, by how far they go") {
  const auto moved = [](const Reading& reading) {
    Table<Bricks> table;
    const int before = table.find(Colour::Green, {15, 1}).x;
    table.hold(reading, 15);
    return table.find(Colour::Green, {15, 1}).x - before;
  };
  CHECK(moved({.stick = {100, 0}}) == moved({.tilt = {600, 0}}));
  CHECK(moved({.stick = {100, 0}}) > moved({.stick = {40, 0}}));
  CHECK(moved({.tilt = {-200, 0}}) < 0);
  CHECK(moved({.stick = {8, 0}, .tilt = {40, 0}}) == 0);
}

}  // namespace games
