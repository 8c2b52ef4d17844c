// Files that are dropped on the window.

#include "emu/parts/sd_card/sd_card.hpp"
#include "emu/ui/input/drop_box.hpp"
#include "tests/support/animations.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/debugging.hpp"
#include "tests/support/process.hpp"

namespace ledcade::test {

TEST_CASE("A file dropped on any machine plays on the hat, and again when it is saved") {
  const Scratch scratch;
  Debugging window;
  ui::DropBox box(window.runner);
  const auto leds = [&] {
    window.run_for(200 * kMillisecond);
    return rows_of(window.runner.machine().display()->picture());
  };
  CHECK_FALSE(box.drop(scratch.folder()));
  REQUIRE(box.drop(scratch.write("mine.txt", RandomAnimation(1, 1).text)));
  CHECK(window.runner.machine().description().name == "hat");
  CHECK(leds() == RandomAnimation(1, 1).frames[0]);
  scratch.write("mine.txt", RandomAnimation(2, 1).text + "stop");
  REQUIRE(eventually([&] { return box.look_for_saves(); }));
  CHECK(leds() == RandomAnimation(2, 1).frames[0]);
  CHECK(window.history().console_until(kNever).empty());
}

}  // namespace ledcade::test
