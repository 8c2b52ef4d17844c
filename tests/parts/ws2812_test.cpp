#include <fmt/core.h>

#include "tests/support/bench.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/screen.hpp"
#include "tests/support/sigrok.hpp"
#include "tests/support/trace.hpp"

namespace ledcade::test {
namespace {

// Green first, as the data sheet has it.
std::string bits_of(const std::vector<Rgb>& colours) {
  std::string bits;
  for (const Rgb colour : colours)
    bits += fmt::format("{:08b}{:08b}{:08b}", colour.green, colour.red, colour.blue);
  return bits;
}

}  // namespace

TEST_CASE("WS2812s show a frame only after a reset, and those that it does not reach stay") {
  Bench bench{"DIN"};
  const auto part = part_of_kind("ws2812", bench.circuit, bench.wiring, {{"width", "2"}});
  const auto send = [&](const std::string& bits, int zero = 400) {
    for (const char bit : bits) {
      bench.set("DIN", true);
      bench.wait((bit == '1' ? 800 : zero) * kNanosecond);
      bench.set("DIN", false);
      bench.wait(600 * kNanosecond);
    }
  };
  const auto shown = [&] { return part->display()->picture().pixels; };
  send(bits_of({{1, 2, 3}, {4, 5, 6}, {7, 8, 9}}));
  bench.wait(49 * kMicrosecond);
  CHECK(shown() == std::vector<Rgb>(2));
  bench.wait(kMicrosecond);
  CHECK(shown() == std::vector<Rgb>{{1, 2, 3}, {4, 5, 6}});
  send(bits_of({{255, 0, 128}}) + "1111");
  CHECK(shown() == std::vector<Rgb>{{1, 2, 3}, {4, 5, 6}});
  bench.wait(kMillisecond);
  CHECK(shown() == std::vector<Rgb>{{255, 0, 128}, {4, 5, 6}});
  CHECK(bench.warnings().empty());
  send("0", 100);
  CHECK_THAT(bench.warnings(), contains("DIN is high for 100 ns"));
}

TEST_CASE("view shows a serpentine WS2812 matrix with the colours that sigrok reads") {
  // sigrok takes the bit before a reset as 0.
  const std::vector<Rgb> colours{{10, 20, 30}, {255, 0, 0}, {0, 255, 1}, {3, 0, 254}};
  std::string vcd = "$timescale 1 ns $end $var wire 1 ! DIN $end $enddefinitions $end\n#0 0!\n";
  int time = 100'000;
  for (const char bit : bits_of(colours) + "0") {
    if (time == 100'000 + 96 * 1250) time += 100'000;
    vcd += fmt::format("#{} 1!\n#{} 0!\n", time, time + (bit == '1' ? 800 : 400));
    time += 1250;
  }
  const Scratch scratch;
  const CommandLine view{kProgram,
                         "view",
                         "ws2812",
                         scratch.write("leds.vcd", vcd + fmt::format("#{}\n", time)),
                         "--headless",
                         "--frame",
                         scratch / "leds.ppm",
                         "--trace",
                         scratch / "trace",
                         "--set",
                         "height=2",
                         "--set",
                         "serpentine=true",
                         "--set",
                         "width=2"};
  REQUIRE(run(view).status == 0);
  CHECK(read_image(scratch / "leds.ppm").pixels ==
        std::vector{colours[0], colours[1], colours[3], colours[2]});
  CHECK(read_trace(scratch / "trace", "ws2812").at(0)["data"] == "140a1e00ff00ff00010003fe");
  CHECK(decode_with_sigrok(scratch / "leds.vcd", "rgb_led_ws281x:din=DIN", "rgb_led_ws281x=rgb") ==
        std::vector<std::string>{"#0a141e", "#ff0000", "#00ff01", "#0300fe"});
  CHECK_THAT(run({view.begin(), view.end() - 2}).err, contains("it needs \"width\""));
}

}  // namespace ledcade::test
