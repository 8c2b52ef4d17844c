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

}  // namespace ledcade::test
