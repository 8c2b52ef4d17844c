// The panel machine's RTL, from SPI words to light.

#include <fmt/core.h>

#include <random>

#include "emu/parts/hub75/hub75_panel.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/debugging.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/process.hpp"
#include "tests/support/trace.hpp"

namespace ledcade::test {
namespace {

using Frame = std::array<int, 1024>;

Frame random_frame(unsigned seed) {
  std::mt19937 random(seed);
  Frame frame{};
  for (int& pixel : frame) pixel = static_cast<int>(random() & 0xFFFF);
  return frame;
}

std::string write_line(const Frame& frame, int first = 0, int count = 1024) {
  std::string line = fmt::format("{:04x}", first);
  for (int place = first; place < first + count; ++place)
    line += fmt::format("{:04x}", frame[place % 1024]);
  return line + "\n";
}

// As a share of full scale.
double light_error(const Picture& picture, const Frame& frame, double brightness = 1) {
  double worst = 0;
  for (std::size_t place = 0; place < frame.size(); ++place) {
    const Rgb led = picture.pixels.at(place);
    const int pixel = frame[place];
    worst = std::max({worst, std::abs(led.red / 255.0 - brightness * (pixel >> 11) / 31),
                      std::abs(led.green / 255.0 - brightness * (pixel >> 5 & 63) / 63),
                      std::abs(led.blue / 255.0 - brightness * (pixel & 31) / 31)});
  }
  return worst;
}

Picture picture_after(const std::string& words) {
  const Scratch scratch;
  const Outcome outcome = run({kProgram, "run", "panel", "--headless", "--strict", "--send",
                               scratch.write("words", words), "--frame", scratch / "f.ppm"});
  REQUIRE(outcome.status == 0);
  return read_image(scratch / "f.ppm");
}

}  // namespace

TEST_CASE("Random frames come out of the panel within 3%, at any brightness") {
  const int brightness = GENERATE(255, 254, 200, 128, 127, 31, 1, 0);
  const Frame frame = random_frame(brightness);
  const std::string dimming = brightness == 255 ? "" : fmt::format("81{:02x}\n", brightness);
  CHECK(light_error(picture_after(write_line(frame) + "8000\n" + dimming), frame,
                    brightness / 255.0) < 0.03);
}

TEST_CASE("The panel has two frames, and pixels go to the hidden one") {
  const Frame first = random_frame(1);
  const Frame second = random_frame(2);
  const std::string both = write_line(first) + "8000\n" + write_line(second);
  CHECK(light_error(picture_after(write_line(first)), Frame{}) == 0);
  CHECK(light_error(picture_after(both), first) < 0.03);
  CHECK(light_error(picture_after(both + "8000\n"), second) < 0.03);
  CHECK(light_error(picture_after(both + "8000\n8000\n"), first) < 0.03);

  // Across the middle, one pixel alone, and past the end.
  Frame patched = first;
  std::copy_n(&second[500], 40, &patched[500]);
  patched[33] = second[33];
  std::copy_n(&second[1020], 4, &patched[1020]);
  CHECK(light_error(
            picture_after(write_line(first) + write_line(second, 500, 40) +
                          write_line(second, 33, 1) + write_line(second, 1020, 1100) + "8000\n"),
            patched) < 0.03);
}

TEST_CASE("The panel ignores a transaction of the wrong length or meaning, and DONE rises again") {
  const Frame frame = random_frame(3);
  const std::string junk =
      "0000ffffffffff\n80\n800000\n80000000\n81000000\n0400ffff\n8001\n8200\n0005\n";
  CHECK(light_error(picture_after(write_line(frame) + junk + "8000\n" + junk), frame) < 0.03);
}

TEST_CASE("The panel refreshes 300 times a second, and DONE waits for the refresh's end") {
  Debugging run(Debugging::sending("8000\n8000\n0021f81f\n"), "panel");
  const Time first = run.step().time;
  const Time second = run.step().time;
  CHECK(to_seconds(first) == Approx(1.0 / 300).epsilon(0.003));
  CHECK(to_seconds(second - first) == Approx(1.0 / 300).epsilon(0.0001));
  const Stop write = run.step();
  CHECK(summary(write) == "spi 0021f81f write x=1 y=1 pixels=1 red=31 green=0 blue=31");
  CHECK(write.entry->meaning().leds == std::vector<Led>{{1, 1}});
  CHECK(summary(run.debugger.step_back()) == "spi 8000 swap the frames");

  run.debugger.add_breakpoint("row=7");
  CHECK(summary(run.run_for(kSecond)) == "hub75 7 row=7 clocks=192 latches=6 lit=98.3%");
  CHECK(find_part<Hub75Panel>(run.runner.machine())->drive().row == 8);
}

TEST_CASE(
    "The panel's firmware sends 60 whole frames a second, and skipping and viewing change "
    "nothing") {
  const Scratch scratch;
  const auto outputs = [&](const std::string& stem, CommandLine command) {
    command.insert(command.end(), {"--headless", "--strict", "--for", "0.25s", "--trace",
                                   scratch / stem, "--frame", scratch / (stem + ".ppm")});
    REQUIRE(run(command).status == 0);
    return std::pair(read_trace(scratch / stem, "hub75"), read_file(scratch / (stem + ".ppm")));
  };
  const auto plain =
      outputs("plain", {kProgram, "run", "panel", "--game", "maze3d", "--vcd", scratch / "vcd"});
  CHECK(
      (outputs("unskipped", {kProgram, "run", "panel", "--game", "maze3d", "--no-skip"}) == plain));
  CHECK(outputs("viewed", {kProgram, "view", "hub75", scratch / "vcd"}).second == plain.second);

  const auto words = read_trace(scratch / "plain", "spi");
  REQUIRE(words.size() == 1 + 2 * 14);
  for (std::size_t frame = 1; frame <= 14; ++frame) {
    CHECK(words[2 * frame - 1]["text"] == "write x=0 y=0 pixels=1024");
    CHECK(words[2 * frame]["data"] == "8000");
    CHECK(words[2 * frame]["t_ns"].get<std::size_t>() * 60 / 1'000'000'000 == frame);
  }
}

TEST_CASE("Going back on the panel, in the middle of DMA, gives the same run") {
  Debugging run({.machine = {.game = "bricks"}}, "panel");
  run.runner.run_until(300 * kMillisecond);
  const Picture picture = run.runner.machine().display()->picture();
  run.runner.go_to(204 * kMillisecond);
  REQUIRE(run.debugger.stepped_bus()->under_way() != nullptr);
  run.runner.scout(run.runner.now(), [](ReplayableMachine& replayable) {
    replayable.run_until(replayable.now() + 20 * kMillisecond);
  });
  CHECK(run.runner.machine().display()->picture() != picture);
  run.runner.run_until(300 * kMillisecond);
  CHECK((run.runner.machine().display()->picture() == picture));
}

}  // namespace ledcade::test
