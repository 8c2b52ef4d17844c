// The examples run with no warning, and show what their sources say.

#include "emu/machine/built_in.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/project.hpp"
#include "tests/support/screen.hpp"

namespace ledcade::test {
namespace {

struct Example : Project {
  explicit Example(const std::string& name) {
    copy(resource_folder() / "examples" / name, folder(), std::filesystem::copy_options::recursive);
  }

  [[nodiscard]] Picture frame_at(const std::string& time, CommandLine options = {}) const {
    options.insert(options.end(), {"--strict", "--frame", *this / "frame.png"});
    const Outcome outcome = run_for(time, options);
    INFO(outcome.err);
    REQUIRE(outcome.status == 0);
    return read_image(*this / "frame.png");
  }
};

}  // namespace

TEST_CASE("The sunset has its sun in the middle of 640x480") {
  const Picture frame = Example("sunset").frame_at("100ms");
  REQUIRE(std::pair(frame.width, frame.height) == std::pair(640, 480));
  CHECK(frame.at(320, 128) == Rgb{0xff, 0xcc, 0x22});
  CHECK(frame.at(0, 128) == Rgb{0x44, 0x00, 0x55});
}

TEST_CASE("The ripples move across 64x32, and stand while Z is held") {
  const Example ripples("ripples");
  const Picture early = ripples.frame_at("100ms");
  REQUIRE(std::pair(early.width, early.height) == std::pair(64, 32));
  CHECK(early.pixels != ripples.frame_at("200ms").pixels);
  const Picture held = ripples.frame_at("100ms", {"--input", ripples.write("keys", "0 press Z\n")});
  CHECK(held.at(16, 10).red == 0);
  // Level 14 is lit for 14 x 128 of its row's 2452 cycles.
  CHECK(held.at(38, 10).red == Approx(255.0 * 14 * 128 / 2452).margin(2));
}

TEST_CASE("The tower's game ends when a floor misses") {
  const Example tower("tower");
  const std::string keys = tower.write("keys", "0.3 press Z\n0.4 release Z\n1.9 press Z\n");
  const Picture frame = tower.frame_at("2s", {"--input", keys});
  CHECK(frame.at(64, 159).green > 200);
  CHECK(frame.at(100, 140) == Rgb{255, 16, 16});
}

}  // namespace ledcade::test
