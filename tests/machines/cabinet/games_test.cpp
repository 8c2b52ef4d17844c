// Every game, on both machines, through the Nunchuk and the LEDs.

#include <random>
#include <set>

#include "tests/support/catch.hpp"
#include "tests/support/game_bots.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/process.hpp"
#include "tests/support/scores.hpp"

namespace ledcade::test {
namespace {

constexpr std::array kMenuNames{"MAZE", "SNAKE", "BRICKS", "ALIENS", "3D", "TEST"};

struct InGame : Cabinet {
  InGame(const std::string& machine, const std::string& game)
      : Cabinet({.machine = {.game = game}}, machine) {
    runner.set_sound_listener([this](const Sound& sound) {
      heard = heard || std::ranges::any_of(sound, [](int level) { return level > 3000; });
    });
    REQUIRE(wait_for_text("PRESS Z", 1));
    wait_frames(6);
    tap(Button::Z);
    REQUIRE(shows(screen(), "ROUND 1"));
    wait_frames(118);
  }

  [[nodiscard]] int best(int key) const {
    return best_scores(runner.machine().mcu()->flash().contents())[key];
  }

  bool heard = false;
};

// C is always followed by Z, so it stays with its game.
void soak(const std::string& machine, const std::string& game, int seconds) {
  CAPTURE(machine, game);
  InGame cabinet(machine, game);
  std::mt19937 random(3);
  const auto axis = [&] { return static_cast<int>(random() % 2001) - 1000; };
  while (cabinet.runner.now() < seconds * kSecond) {
    Controls controls{{axis(), axis()}, {axis(), axis()}};
    controls.hold(Button::Z, random() % 3 == 0);
    cabinet.runner.set_controls(controls);
    cabinet.runner.run_until(cabinet.runner.now() +
                             static_cast<Time>(random() % 400'000) * kMicrosecond);
    if (random() % 60 != 0) continue;
    cabinet.tap(Button::C);
    cabinet.tap(Button::Z);
  }
  CHECK(cabinet.messages.take_news().empty());
  cabinet.runner.set_controls(unplugged());
  CHECK(cabinet.wait_for_text("NUNCHUK", 1));  // so it has not hung
}

}  // namespace

TEST_CASE("A bot scores in every game on both machines, with sound, a pause and a saved best") {
  const std::string machine = GENERATE("cabinet", "panel");
  using Bot = std::function<void(Cabinet&)>;
  const auto [game, key, least, bot] = GENERATE(table<std::string, int, int, Bot>(
      {{"maze", 1, 10, [](Cabinet& at) { REQUIRE(at.solve_round()); }},
       {"snake", 2, 2, [](Cabinet& at) { play_snake(at, 7); }},
       {"bricks", 3, 4, [](Cabinet& at) { play_bricks(at, 10); }},
       {"invaders", 4, 8, [](Cabinet& at) { play_invaders(at, 6); }},
       {"maze3d", 5, 4, [](Cabinet& at) { play_maze3d(at, 8); }}}));
  CAPTURE(machine, game);
  InGame cabinet(machine, game);
  cabinet.wait_frames(30);
  cabinet.heard = false;
  bot(cabinet);
  CHECK(cabinet.heard);
  cabinet.tap(Button::C);
  CHECK(shows(cabinet.screen(), "PAUSE"));
  const int best = cabinet.best(key);
  CHECK(best >= least);
  cabinet.runner.reset();
  CHECK(cabinet.wait_for_text("TOP " + std::to_string(best), 3));
  CHECK(cabinet.messages.take_news().empty());
}

TEST_CASE("A bot with its hand on the wall gets out of the 3D maze") {
  InGame cabinet("cabinet", "maze3d");
  play_maze3d(cabinet, 60);
  CHECK(shows(cabinet.screen(), "FREE!"));
}

TEST_CASE("A player who does nothing sees each game end") {
  const std::string game = GENERATE("snake", "bricks", "invaders", "maze3d");
  CAPTURE(game);
  InGame cabinet("cabinet", game);
  CHECK(cabinet.wait_for_text(game == "maze3d" ? "TIME" : "OVER", 90));
  CHECK(cabinet.wait_for_text("PRESS Z", 15));
}

TEST_CASE("The 3D maze shows a new picture at every frame of a step") {
  InGame cabinet(GENERATE("cabinet", "panel"), "maze3d");
  cabinet.wait_frames(100);
  Controls controls;
  controls.hold(Button::Right, true);
  cabinet.runner.set_controls(controls);
  cabinet.wait_frames(1);
  int changes = 0;
  for (int frame = 0; frame < 10; ++frame) {
    const Picture before = cabinet.runner.machine().display()->picture();
    cabinet.wait_frames(1);
    changes += before != cabinet.runner.machine().display()->picture() ? 1 : 0;
  }
  CHECK(changes == 10);
}

TEST_CASE("The menu has a moving preview of each game") {
  Cabinet cabinet({}, GENERATE("cabinet", "panel"));
  cabinet.wait_frames(10);
  for (const char* name : kMenuNames) {
    CAPTURE(name);
    CHECK(shows(cabinet.screen(), name));
    std::set<Screen> seen;
    for (int n = 0; n < 3; ++n, cabinet.wait_frames(9)) {
      const Screen screen = cabinet.screen();
      seen.emplace(screen.begin(), screen.end() - 7);
    }
    CHECK(seen.size() == 3);
    cabinet.tap(Button::Right);
  }
}

TEST_CASE("Left alone, the menu plays each game in silence, keeps no score, and wakes at a touch") {
  Cabinet cabinet;
  bool heard = false;
  cabinet.runner.set_sound_listener([&](const Sound& sound) {
    heard = heard || std::ranges::count(sound, 0) != std::ssize(sound);
  });
  for (const char* name : std::span(kMenuNames).first(5)) {
    REQUIRE(cabinet.wait_for_text("DEMO", 30));
    CHECK(shows(cabinet.screen(), name));
    cabinet.wait_frames(90);
  }
  CHECK_FALSE(heard);
  CHECK(cabinet.runner.machine().mcu()->flash().contents().empty());
  cabinet.tap(Button::Z);
  CHECK((shows(cabinet.screen(), "3D") && !shows(cabinet.screen(), "PRESS Z")));
}

TEST_CASE("A game is named on the command line, and a saved script remembers it") {
  const Scratch scratch;
  REQUIRE(run({kProgram, "run", "panel", "--headless", "--game", "Snake", "--for", "0.2s",
               "--save-input", scratch / "script"})
              .status == 0);
  REQUIRE(run({kProgram, "--headless", "--input", scratch / "script", "--frame", scratch / "f.ppm"})
              .status == 0);
  const Screen screen = screen_of(read_image(scratch / "f.ppm"));
  CHECK((screen.size() == 32 && shows(screen, "SNAKE") && shows(screen, "PRESS Z")));
  const Outcome unknown = run_cabinet({"--game", "pong", "--for", "1s"});
  CHECK(unknown.status == 2);
  CHECK_THAT(unknown.err, contains("its games are maze, snake, bricks, invaders, maze3d"));
}

TEST_CASE("Each machine's demo script wins points without a warning") {
  const std::string machine = GENERATE("cabinet", "panel");
  Cabinet cabinet(
      {.input = read_input_script(LEDCADE_SOURCE_FOLDER "/assets/demos/" + machine + ".txt")},
      machine);
  cabinet.runner.run_until(20 * kSecond);
  CHECK(best_scores(
            cabinet.runner.machine().mcu()->flash().contents())[machine == "panel" ? 5 : 1] >= 40);
  CHECK(cabinet.messages.take_news().empty());
}

TEST_CASE("Random hands cause no warning or hang in any game") {
  const std::string game = GENERATE("maze", "snake", "bricks", "invaders", "maze3d");
  soak("cabinet", game, 40);
  soak("panel", game, 5);
}

// A case each, so that they run side by side.
#define TEN_MINUTES_OF(game)                                                    \
  TEST_CASE("Long: ten minutes of random hands in " game " on both machines") { \
    soak("cabinet", game, 600);                                                 \
    soak("panel", game, 600);                                                   \
  }
TEN_MINUTES_OF("maze")
TEN_MINUTES_OF("snake")
TEN_MINUTES_OF("bricks")
TEN_MINUTES_OF("invaders")
TEN_MINUTES_OF("maze3d")

}  // namespace ledcade::test
