// The real program in a real window, worked with X events and read from the screen.

#include <csignal>

#include "tests/support/playing.hpp"

namespace ledcade::test {
namespace {

constexpr std::array kArrows{"Up", "Down", "Left", "Right"};
constexpr std::array kWasd{"w", "s", "a", "d"};

}  // namespace

TEST_CASE("In the window, a first-time player wins a round with the keyboard") {
  Playing desk;
  desk.start();
  const auto dialog_shown = [&] { return desk.capture().at(800, 590) == Rgb{24, 26, 31}; };
  REQUIRE(eventually(dialog_shown));
  desk.keep_screenshot("first-start");
  Desktop::key("Return");
  REQUIRE(desk.sees("MAZE"));
  // Each of these is down for well under a frame.
  Desktop::send({"key", "--delay", "0", "z"});
  REQUIRE(desk.sees("PRESS Z"));
  Desktop::send({"key", "--delay", "0", "space"});
  std::optional<MazeSight> maze = desk.await_maze();
  REQUIRE(maze);
  desk.keep_screenshot("maze");

  const std::vector<Button> way = maze->way;
  for (std::size_t led = 0; led < way.size(); led += 3) {
    REQUIRE(desk.await_maze(way.size() - led));
    Desktop::key((led % 2 == 0 ? kArrows : kWasd)[static_cast<int>(way[led])]);
  }
  const std::string flash = desk.home / ".local/share/ledcade/cabinet.flash";
  CHECK(eventually([&] { return read_file(flash).starts_with("# ledcade flash 1\n0803f000 "); }));
  const Outcome outcome = desk.quit();
  CHECK(outcome.status == 0);
  CHECK(outcome.err.find("ledcade:") == std::string::npos);

  desk.start();
  REQUIRE(desk.sees("MAZE"));
  CHECK_FALSE(dialog_shown());
  Desktop::key("z");
  CHECK(desk.sees("TOP"));
}

TEST_CASE("In the window, losing focus lets go of the keys") {
  Playing desk;
  desk.start_past_the_controls();
  Desktop::key("Left");
  REQUIRE(desk.sees("TEST"));
  Desktop::send({"key", "--delay", "200", "z", "z"});
  Desktop::send({"keydown", "Left", "keydown", "l"});
  const auto dots_at = [&](int stick_x, int tilt_x) {
    return eventually([&] {
      const Screen screen = desk.leds();
      return screen[7][stick_x] == 'R' && screen[7][tilt_x] == 'R';
    });
  };
  CHECK(dots_at(1, 28));
  desk.keep_screenshot("test-screen");
  desk.take_focus_away();
  CHECK(dots_at(6, 25));
}

TEST_CASE("In the window, a key is rebound and remembered") {
  Playing desk;
  desk.start_past_the_controls();
  Desktop::key("F2");
  Desktop::click("key 1 of right");
  REQUIRE(Desktop::shows_text("Press the new key"));
  Desktop::key("n");
  REQUIRE(desk.has_setting(R"(right = ["N", "D"])"));
  desk.keep_screenshot("rebound");
  desk.quit();
  desk.start();
  REQUIRE(desk.sees("MAZE"));
  Desktop::key("n");
  CHECK(desk.sees("SNAKE"));
}

TEST_CASE("In the window, pause, reset, the menu, resizing and full screen work") {
  Playing desk;
  desk.environment = GENERATE("SDL_RENDER_DRIVER=opengl", "LC_ALL=C");
  desk.start_past_the_controls();
  Desktop::key("z");
  REQUIRE(desk.sees("PRESS Z"));
  Desktop::key("p");
  REQUIRE(eventually([] { return Desktop::title().starts_with("ledcade: cabinet (paused at "); }));
  const Screen frozen = desk.leds();
  Desktop::send({"sleep", "0.4"});
  CHECK(desk.leds() == frozen);
  Desktop::send({"key", "p", "ctrl+r"});
  CHECK(desk.sees("MAZE"));

  Desktop::key("F11");
  CHECK(eventually(
      [&] { return Desktop::window().width == 1600 && shows(desk.leds({}, 0), "MAZE"); }));
  Desktop::key("Escape");
  REQUIRE(eventually([] { return Desktop::window().width == 1280; }));
  Desktop::send({"getactivewindow", "windowmove", "0", "0", "windowsize", "500", "850"});
  REQUIRE(eventually([] { return Desktop::window().width == 500; }));
  CHECK(desk.sees("MAZE"));

  Desktop::click("View");
  desk.keep_screenshot("view-menu");
  Desktop::click("Turned right");
  CHECK(desk.sees("MAZE", {Style::Leds, 1}));
  desk.keep_screenshot("turned");
  Desktop::click("View");
  Desktop::click("Flat pixels");
  CHECK(desk.sees("MAZE", {Style::Flat, 1}));
  CHECK(desk.has_setting("style = \"flat\"\nrotation = 90"));
  desk.program->signal(SIGTERM);
  CHECK(desk.program->wait().status == 0);
}

TEST_CASE("In the window, the menu switches to the panel, whose games take the keys") {
  Playing desk;
  desk.start_past_the_controls({"--save-input", "script"});
  Desktop::click("Machine");
  Desktop::click("panel");
  REQUIRE(eventually([] { return Desktop::title() == "ledcade: panel"; }));
  const auto sees = [&](std::string_view text) {
    return eventually([&] {
      return shows(read_leds(desk.capture(), {0, 26, 1280, 694}, {}, 32), text);
    });
  };
  REQUIRE(sees("MAZE"));
  Desktop::key("Right");
  REQUIRE(sees("SNAKE"));
  Desktop::key("z");
  REQUIRE(sees("PRESS Z"));
  desk.keep_screenshot("panel");
  Desktop::key("z");
  CHECK(sees("OVER"));
  CHECK(desk.quit().status == 0);
  CHECK_THAT(read_file(desk.home / "script"), contains(" machine panel\n"));
}

TEST_CASE("A window run gives the bytes of a headless one, even with no audio device") {
  const Desktop desk;
  const auto outputs = [&](CommandLine command) {
    command.insert(
        command.end(),
        {"--for", "1s", "--input", desk.home.write("input", "0.2 press Z"), "--trace",
         desk.home / "t", "--wav", desk.home / "w", "--screenshot", desk.home / "s.png"});
    REQUIRE(run(command).status == 0);
    return read_file(desk.home / "t") + read_file(desk.home / "w") + read_file(desk.home / "s.png");
  };
  CHECK((outputs({"env", "SDL_AUDIODRIVER=none", kProgram}) == outputs({kProgram, "--headless"})));
}

TEST_CASE("On a dense screen the window and its text are larger") {
  const Desktop desk({3200, 1800});
  desk.home.write(".Xdefaults", "Xft.dpi: 192\n");
  const Process program({kProgram});
  CHECK(Desktop::window().width == 2560);
  // The menu bar is twice as high.
  CHECK(eventually([&] {
    return desk.capture().at(1280, 2 * Desktop::kMenuHeight - 4) == Rgb{24, 26, 31};
  }));
  desk.keep_screenshot("dense");
}

}  // namespace ledcade::test
