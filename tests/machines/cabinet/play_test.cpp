#include <random>

#include "tests/support/cabinet.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/spectrum.hpp"

namespace ledcade::test {
namespace {

int time_bar(const Screen& screen) {
  return static_cast<int>(32 - std::ranges::count(screen[15], '.'));
}

bool is_maze(const Screen& screen) {
  return look_at_maze(screen).has_value();
}

void play_at_random(Cabinet& cabinet, int seconds) {
  std::mt19937 random(7);
  const auto axis = [&] { return static_cast<int>(random() % 2001) - 1000; };
  for (const Time end = seconds * kSecond; cabinet.runner.now() < end;) {
    Controls controls{{axis(), axis()}, {axis(), axis()}};
    controls.hold(Button::Z, random() % 4 == 0);
    controls.hold(Button::C, random() % 30 == 0);
    controls.set(Control::unplugged(), random() % 20 == 0 ? 1 : 0);
    cabinet.runner.set_controls(controls);
    cabinet.runner.run_until(cabinet.runner.now() +
                             static_cast<Time>(random() % 300'000) * kMicrosecond);
  }
  CHECK(cabinet.messages.take_news().empty());
  cabinet.runner.set_controls(unplugged());
  CHECK(cabinet.wait_for_text("NUNCHUK", 1));  // so it has not hung
}

}  // namespace

TEST_CASE("A bot that sees only the LEDs solves mazes that get harder") {
  Cabinet cabinet;
  cabinet.start_maze();
  std::vector<MazeSight> mazes;
  for (const char* round : {"ROUND 1", "ROUND 2", "ROUND 3", "ROUND 4"}) {
    REQUIRE(cabinet.wait_for_text(round, 3));
    const std::optional<MazeSight> maze = cabinet.solve_round();
    REQUIRE(maze);
    mazes.push_back(*maze);
  }
  CHECK(mazes[0].way != mazes[1].way);
  CHECK(mazes[2].way != mazes[3].way);
  CHECK(mazes[0].corridor == 2);
  CHECK(mazes[3].corridor == 1);
  CHECK(cabinet.messages.take_news().empty());
}

TEST_CASE("A player who stands still sees the bar run out, and loses") {
  Cabinet cabinet;
  cabinet.start_maze();
  REQUIRE(cabinet.wait_for(is_maze, 3));
  int bar = 32;
  REQUIRE(time_bar(cabinet.screen()) == bar);
  while (bar > 1) {
    REQUIRE(cabinet.wait_for([&](const Screen& now) { return time_bar(now) == bar - 1; }, 2));
    --bar;
  }
  CHECK(cabinet.wait_for_text("TIME", 4));
  CHECK(cabinet.wait_for_text("SCORE", 3));
  CHECK(cabinet.wait_for_text("PRESS Z", 10));
  CHECK(cabinet.runner.machine().mcu()->flash().contents().empty());
}

TEST_CASE("The countdown beeps three times, then higher, and a move makes a tone") {
  Cabinet cabinet;
  cabinet.start_maze();
  Sound sound;
  cabinet.runner.set_sound_listener([&](const Sound& part) { sound = part; });
  const auto listen = [&](double hz, int then_wait) {
    cabinet.wait_frames(2);
    const double amplitude = amplitude_at(sound, hz);
    cabinet.wait_frames(then_wait);
    return amplitude;
  };
  for (int beep = 0; beep < 3; ++beep) {
    CHECK(listen(523, 18) > 7000);
    CHECK(listen(523, 18) < 10);
  }
  CHECK(listen(1047, 60) > 7000);

  Controls controls;
  controls.hold(look_at_maze(cabinet.screen()).value().way[0], true);
  cabinet.runner.set_controls(controls);
  cabinet.wait_frames(2);
  CHECK(std::max(amplitude_at(sound, 330), amplitude_at(sound, 392)) > 7000);
}

TEST_CASE("A record is celebrated, and survives a reset and a restart") {
  const Scratch scratch;
  const Runner::Setup setup{.flash_path = [&](const Description&) { return scratch / "flash"; }};
  std::string top;
  {
    Cabinet cabinet(setup);
    cabinet.start_maze();
    REQUIRE(cabinet.solve_round());
    REQUIRE(cabinet.wait_for_text("BEST", 60));
    REQUIRE(cabinet.wait_for_text("RECORD", 4));
    for (int score = 10; score < 99; ++score) {
      if (shows(cabinet.screen(), std::to_string(score))) top = "TOP " + std::to_string(score);
    }
    REQUIRE_FALSE(top.empty());
    cabinet.runner.reset();
    cabinet.wait_frames(10);
    cabinet.tap(Button::Z);
    CHECK(cabinet.wait_for_text(top, 4));
  }
  Cabinet restarted(setup);
  restarted.wait_frames(10);
  restarted.tap(Button::Z);
  CHECK(restarted.wait_for_text(top, 4));
}

TEST_CASE("C goes back a step at a time, and pauses on the way") {
  Cabinet cabinet;
  cabinet.start_maze();
  REQUIRE(cabinet.wait_for(is_maze, 3));
  cabinet.tap(Button::C);
  CHECK(shows(cabinet.screen(), "PAUSE"));
  cabinet.wait_frames(60 * 60);
  cabinet.tap(Button::Z);
  CHECK(time_bar(cabinet.screen()) == 32);
  cabinet.tap(Button::C);
  cabinet.tap(Button::C);
  CHECK(shows(cabinet.screen(), "PRESS Z"));
  cabinet.tap(Button::C);
  CHECK(shows(cabinet.screen(), "MAZE"));
}

TEST_CASE("Unplugged, the cabinet says so, and carries on where it was") {
  Cabinet cabinet;
  cabinet.start_maze();
  cabinet.wait_frames(200);
  const std::vector<Button> way = look_at_maze(cabinet.screen()).value().way;
  const int bar = time_bar(cabinet.screen());
  // At any moment of the firmware's talk with it.
  for (Time delay = 0; delay < 600 * kMicrosecond; delay += 7 * kMicrosecond) {
    cabinet.runner.run_until(cabinet.runner.now() + delay);
    cabinet.runner.set_controls(unplugged());
    cabinet.wait_frames(30);
    REQUIRE(shows(cabinet.screen(), "NUNCHUK"));
    cabinet.runner.set_controls({});
    REQUIRE(cabinet.wait_for(is_maze, 1));
    REQUIRE(look_at_maze(cabinet.screen())->way == way);
  }
  CHECK(time_bar(cabinet.screen()) >= bar - 4);
  CHECK(cabinet.solve_round());
  CHECK(cabinet.messages.take_news().empty());
}

TEST_CASE("The test screen lights every LED, then follows the controller") {
  Cabinet cabinet;
  cabinet.wait_frames(10);
  cabinet.tap(Button::Left);
  REQUIRE(shows(cabinet.screen(), "TEST"));
  cabinet.tap(Button::Z);
  for (const char colour : {'R', 'G', 'Y'}) {
    CHECK(cabinet.wait_for([&](const Screen& now) { return count(now, colour) == 512; }, 1));
  }
  REQUIRE(cabinet.wait_for_text("Z", 3));
  CHECK(cabinet.screen()[7][6] == 'R');
  CHECK(cabinet.screen()[7][25] == 'R');
  Controls controls{.stick = {1000, 1000}, .tilt = {-400, -200}};
  controls.hold(Button::Z, true);
  cabinet.runner.set_controls(controls);
  cabinet.wait_frames(1);
  CHECK(cabinet.screen()[2][11] == 'R');
  CHECK(cabinet.screen()[8][23] == 'R');
  CHECK(count(cabinet.screen(), 'Y') > 20);
  cabinet.tap(Button::C);
  CHECK(shows(cabinet.screen(), "TEST"));
}

TEST_CASE("Random hands cause no warning or hang") {
  Cabinet cabinet;
  play_at_random(cabinet, 120);
}

TEST_CASE("Long: an hour of random hands causes no warning or hang") {
  Cabinet cabinet;
  play_at_random(cabinet, 3600);
}

// The window hands a key over as the next frame begins, which is at most one more.
TEST_CASE("A press reaches the LEDs within a frame") {
  Cabinet cabinet({}, GENERATE("cabinet", "panel"));
  cabinet.wait_frames(10);
  for (const Button button : {Button::Left, Button::Z}) cabinet.tap(button);
  cabinet.wait_frames(300);
  Controls controls;
  for (int press = 0; press < 10; ++press) {
    const Screen before = cabinet.screen();
    cabinet.wait_frames(1);
    REQUIRE(cabinet.screen() == before);
    controls.hold(Button::Z, press % 2 == 0);
    cabinet.runner.set_controls(controls);
    cabinet.wait_frames(1);
    CHECK(cabinet.screen() != before);
    cabinet.wait_frames(3);
  }
}

}  // namespace ledcade::test
