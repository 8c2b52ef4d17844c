#include "tests/support/playing.hpp"
#include "tests/support/project.hpp"

namespace ledcade::test {

TEST_CASE(
    "In the window, a project's own controls have keys and widgets, and replay from a script") {
  Playing desk;
  const Project project;
  project.write_firmware(
      R"(int main(void) {
    REG(0x4002104C) |= 1; REG(0x48000000) &= ~0x3F;
    for (uint32_t seen = 0;;) {
      const uint32_t now = REG(0x48000010) & 7;
      if (now != seen) printf("[%u]\n", (unsigned)now);
      seen = now;
      for (volatile int n = 0; n < 200; ++n) continue;
    }
  })",
      R"(wires = ["coin.HIGH mcu.PA0", "reset.HIGH mcu.PA1", "game.HIGH mcu.PA2", "volume.OUT mcu.PA3"]
    [parts]
    coin = "button"
    reset = { kind = "button", key = "space" }
    game = "switch"
    volume = { kind = "knob", percent = 20 })");
  REQUIRE(project.run_for("1ms").status == 0);
  desk.start({"run", project.folder(), "--save-input", "script"});
  REQUIRE(Desktop::shows_text("coin [C]\ngame [G]\nreset [Space]\nvolume [V]"));
  Desktop::key("c");
  CHECK(desk.says("[1]\n[0]\n"));
  Desktop::click("reset [");
  CHECK(desk.says("[2]\n[0]\n"));
  Desktop::click("game [");
  CHECK(desk.says("[4]\n"));
  Desktop::send({"key", "--delay", "150", "v", "v", "shift+v", "g"});
  REQUIRE(desk.says("[4]\n[0]\n"));
  desk.keep_screenshot("own-controls");
  const Outcome played = desk.quit();

  CHECK_THAT(read_file(desk.home / "script"),
             contains(" press coin\n") && contains(" release reset\n") &&
                 contains(" set game on\n") && contains(" volume 0.3\n") &&
                 contains(" volume 0.25\n"));
  const Outcome replayed =
      run({kProgram, "run", project.folder(), "--headless", "--input", desk.home / "script"});
  CHECK(replayed.err == "[1]\n[0]\n[2]\n[0]\n[4]\n[0]\n");
  CHECK_THAT(played.err, contains(replayed.err));
}

TEST_CASE("The host's keys work a keypad, a keyboard and a terminal in turn") {
  Playing desk;
  const Project project;
  project.write_firmware("int main(void) { return 0; }", R"(wires = ["term.TX,RX back.RX,TX"]
    parts = { keys = "keypad", kb = "ps2_keyboard", term = { kind = "serial", echo = true }, back = "serial" })");
  REQUIRE(project.run_for("1ms").status == 0);
  desk.start({"run", project.folder(), "--save-input", "script"});
  REQUIRE(Desktop::shows_text("Type on kb [F4]"));
  Desktop::send({"key", "--delay", "150", "5", "period", "F4", "F4", "p", "Left"});
  Desktop::click("B");
  Desktop::click("Type on term");
  Desktop::send({"key", "--delay", "150", "shift+p", "Return", "ctrl+c", "Up"});
  desk.keep_screenshot("typing");
  static_cast<void>(desk.quit());
  const std::string script = read_file(desk.home / "script");
  for (const char* line : {"press keys.5", "release keys.hash", "press keys.b", "press kb.p",
                           "release kb.left", "term P", "term %0D", "term %03", "term %1B[A"})
    CHECK_THAT(script, contains(std::string(" ") + line + "\n"));
}

TEST_CASE("The Machine menu opens a project's folder, remembers it, and lists the examples") {
  Playing desk;
  const Project project;
  project.write_firmware(R"(int main(void) { puts("[opened]"); })");
  desk.start({"run", "snake"});
  Desktop::key("ctrl+o");
  REQUIRE(Desktop::shows_text("There is no machine.toml"));
  desk.keep_screenshot("open-project");
  Desktop::send({"type", "--delay", "40", project.folder()});
  Desktop::send({"keydown", "Return", "sleep", "0.3", "keyup", "Return"});
  CHECK(desk.says("[opened]\n"));
  static_cast<void>(desk.quit());

  // One that cannot be wired leaves the machine running.
  const std::string good = read_file(project / "machine.toml");
  project.write("machine.toml", "wires = [\"mcu.PZ9 gnd\"]\n" + good);
  desk.start({"run", "snake"});
  Desktop::click("Machine");
  Desktop::click("Examples");
  CHECK(Desktop::shows_text("ripples\nstarter\nstopwatch\nsunset"));
  desk.keep_screenshot("examples-menu");
  Desktop::click("Recent projects");
  Desktop::click(project.folder().filename().string());
  CHECK(desk.says("PZ9"));
  CHECK(Desktop::title() == "ledcade: snake");
  project.write("machine.toml", good);
  CHECK(desk.says("[opened]\n"));
}

}  // namespace ledcade::test
