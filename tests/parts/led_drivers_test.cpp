// The MAX7219, and an HT1632C on its own.

#include <fmt/core.h>

#include "tests/support/bench.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/screen.hpp"
#include "tests/support/sigrok.hpp"
#include "tests/support/trace.hpp"

namespace ledcade::test {
namespace {

using Settings = std::map<std::string, std::string>;

struct DriverBench : Bench {
  DriverBench(const char* kind, const char* clock_pin, const char* data_pin,
              const Settings& settings)
      : Bench({"CS", clock_pin, data_pin}), clock(clock_pin), data(data_pin), buses(circuit) {
    set("CS", true);
    const KindPointer found = find_kind(kind);
    Options options(found->options);
    for (const auto& [name, value] : settings) options.set(name, value);
    part = found->make(circuit, wiring, options);
    found->listen(buses, wiring, options);
    buses.set_listener([&](const BusDecoder& bus, BusDecoder::Stage,
                           const Transaction& transaction) { last = bus.explain(transaction); });
    wait(kMicrosecond);
  }

  void shift(const std::string& bits) {
    for (const char bit : bits) {
      stage(data, bit == '1');
      for (const bool level : {false, true}) {
        set(clock, level);
        wait(half_bit);
      }
    }
  }
  void frame(const std::string& bits) {
    set("CS", false);
    wait(half_bit);
    shift(bits);
    set("CS", true);
    wait(half_bit);
  }
  [[nodiscard]] Picture picture() const { return part->display()->picture(); }
  [[nodiscard]] std::string flaw() const {
    return part->display()->flaw().value_or(PictureFlaw{}).text;
  }
  [[nodiscard]] std::vector<Led> lit() const {
    const Picture leds = picture();
    std::vector<Led> found;
    for (int n = 0; n < leds.width * leds.height; ++n) {
      if (leds.pixels[n].red != 0) found.push_back({n % leds.width, n / leds.width});
    }
    return found;
  }

  std::string clock, data;
  Time half_bit = 500 * kNanosecond;
  Buses buses;
  std::unique_ptr<Part> part;
  Meaning last;
};

struct MaxBench : DriverBench {
  explicit MaxBench(const Settings& settings = {})
      : DriverBench("max7219", "CLK", "DIN", settings) {
    half_bit = 50 * kNanosecond;
  }

  void send(const std::vector<int>& words) {
    std::string bits;
    for (const int word : words) bits += fmt::format("{:016b}", word);
    frame(bits);
  }
};

}  // namespace

TEST_CASE("A MAX7219 obeys its shutdown, intensity, scan limit and test registers", "[leds]") {
  MaxBench bench;
  bench.send({0x0180});
  bench.send({0xF301});
  CHECK(bench.lit().empty());
  CHECK_THAT(bench.flaw(), contains("0x0c01"));
  bench.send({0x0C01});
  // One digit is scanned, at 1/32 of the time.
  CHECK(bench.lit() == std::vector<Led>{{0, 0}});
  CHECK(bench.picture().at(0, 0).red == 64);
  CHECK_THAT(bench.flaw(), contains("scan limit"));
  bench.send({0x0B07});
  CHECK(bench.lit() == std::vector<Led>{{0, 0}, {7, 2}});
  for (const auto& [intensity, level] : {std::pair(0, 8), {7, 120}, {15, 247}}) {
    bench.send({0x0A00 | intensity});
    CHECK(bench.picture().at(7, 2).red == level);
  }
  CHECK(bench.flaw().empty());
  bench.send({0x0C00});
  bench.send({0x0F01});
  CHECK(bench.lit().size() == 64);
  bench.send({0x0F00});
  CHECK(bench.lit().empty());
  CHECK(bench.warnings().empty());
}

TEST_CASE("A MAX7219 decodes Code B, and its first digit is the rightmost", "[leds]") {
  MaxBench bench(Settings{{"layout", "digits"}});
  for (const int word : {0x0C01, 0x0B07, 0x0901, 0x0840}) bench.send({word});
  // The data sheet's table, as A to G.
  const std::array font{"1111110", "0110000", "1101101", "1111001", "0110011", "1011011",
                        "1011111", "1110000", "1111111", "1111011", "0000001", "1001111",
                        "0110111", "0001110", "1100111", "0000000"};
  for (int code = 0; code < 16; ++code) {
    bench.send({0x0170 | code % 2 << 7 | code});
    std::string segments;
    for (int x = 0; x < 8; ++x) segments += bench.picture().at(x, 7).red != 0 ? '1' : '0';
    CHECK(segments == font[code] + std::to_string(code % 2));
  }
  CHECK(bench.lit().front() == Led{0, 0});
}

TEST_CASE("MAX7219s pass words along whatever the level of CS", "[leds]") {
  MaxBench bench(Settings{{"modules", "3"}});
  for (const int word : {0x0C01, 0x0B07}) bench.send({word, word, word});
  bench.send({0x0280, 0x0000, 0x0501});
  CHECK(bench.lit() == std::vector<Led>{{0, 1}, {23, 4}});
  CHECK(bench.last.text ==
        "module 2: digit register 2 = 0x80; module 1: no-op; module 0: digit register 5 = 0x01");
  CHECK((bench.last.writes({0, 1}) && bench.last.writes({23, 4}) && !bench.last.writes({8, 1})));
  bench.shift(fmt::format("{:016b}", 0x0102));
  CHECK(bench.lit().size() == 2);
  bench.frame("");
  CHECK(bench.lit() == std::vector<Led>{{22, 0}, {0, 1}, {15, 4}, {23, 4}});
  CHECK_THAT(bench.flaw(), contains("the last frame had 16 bits"));
  CHECK(bench.warnings().empty());
}

TEST_CASE("A MAX7219 warns of broken timing and of half a word, but not of another chip's",
          "[leds]") {
  MaxBench bench;
  bench.half_bit = 20 * kNanosecond;
  bench.shift("101100111");
  bench.wait(kMicrosecond);
  bench.half_bit = 50 * kNanosecond;
  bench.send({0x0F01});
  CHECK(bench.warnings().empty());
  bench.frame("00001111");
  CHECK_THAT(bench.warnings(), contains("CS rises after 8 bits"));
  bench.half_bit = 20 * kNanosecond;
  bench.send({0x0F01});
  bench.send({0x0F01});
  CHECK(bench.lit().size() == 64);
  CHECK_THAT(bench.warnings(), contains("10 MHz") && contains("set-up before CLK rises is 20 ns") &&
                                   contains("CS is high for 20 ns"));
}

TEST_CASE("view reads a MAX7219's words as sigrok does", "[leds]") {
  std::string vcd =
      "$timescale 1 us $end $var wire 1 d DIN $end $var wire 1 c CLK $end "
      "$var wire 1 s CS $end $enddefinitions $end\n#0 0d 0c 1s\n";
  int time = 0;
  for (const int word : {0x0B02, 0x0A0F, 0x0C01, 0x03A5}) {
    vcd += fmt::format("#{} 0s\n", time += 100);
    for (int bit = 15; bit >= 0; --bit, time += 200)
      vcd += fmt::format("#{} 0c {}d\n#{} 1c\n", time + 100, word >> bit & 1, time + 200);
    vcd += fmt::format("#{} 0c 1s\n", time += 100);
  }
  const Scratch scratch;
  const std::string file = scratch.write("words.vcd", vcd + fmt::format("#{}\n", time + 100));
  REQUIRE(run({kProgram, "view", "max7219", file, "--headless", "--strict", "--trace",
               scratch / "trace", "--frame", scratch / "leds.ppm"})
              .status == 0);
  std::vector<std::string> ours;
  for (const nlohmann::json& line : read_trace(scratch / "trace", "spi"))
    ours.push_back(line["text"]);
  CHECK(ours == std::vector<std::string>{"scan 3 of 8 digits", "intensity 31/32", "wake",
                                         "digit register 3 = 0xa5"});
  CHECK(
      decode_with_sigrok(file, "spi:clk=CLK:mosi=DIN:cs=CS,max7219", "max7219") ==
      std::vector<std::string>{"scan limit: 3", "intensity: max", "shutdown: off", "digit 3: a5"});
  CHECK(screen_of(read_image(scratch / "leds.ppm"))[2] == "R.R..R.R");
}

TEST_CASE("The LED drivers do not warn as a program sets their pins high one by one", "[leds]") {
  Bench bench{"DATA", "WR", "DIN", "CLK", "CS"};
  const auto part = part_of_kind(GENERATE("ht1632c", "max7219"), bench.circuit, bench.wiring);
  for (const char* pin : {"DATA", "WR", "DIN", "CLK", "CS"}) {
    bench.wait(25 * kNanosecond);
    bench.set(pin, true);
  }
  CHECK(bench.warnings().empty());
}

TEST_CASE("One HT1632C has the data sheet's memory map with 8 commons and with 16", "[leds]") {
  const bool tall = GENERATE(false, true);
  DriverBench bench("ht1632c", "WR", "DATA", {{"layout", tall ? "24x16" : "32x8"}});
  const auto command = [&](int code) { bench.frame(fmt::format("100{:08b}0", code)); };
  command(tall ? 0x2C : 0x20);
  // The last address, and on to the first.
  bench.frame(fmt::format("101{:07b}00010100", tall ? 0x5F : 0x3F));
  const Led corner = tall ? Led{23, 15} : Led{31, 7};
  CHECK((bench.last.writes(corner) && bench.last.writes({0, 1}) && !bench.last.writes({0, 4})));
  CHECK_THAT(bench.flaw(), contains("SYS EN"));
  command(0x01);
  command(0x03);
  CHECK(bench.last.text == "LED ON");
  CHECK(bench.lit() == std::vector<Led>{{0, 1}, corner});
  CHECK(bench.picture().at(0, 1).red == 255);
  command(0xA3);
  CHECK(bench.picture().at(0, 1).red == 64);
  CHECK(bench.warnings().empty());
  command(tall ? 0x20 : 0x24);
  CHECK_THAT(bench.warnings(), contains(tall ? "send command 0x24" : "layout = \"24x16\""));
  bench.half_bit = 300 * kNanosecond;
  command(0x03);
  CHECK_THAT(bench.warnings(), contains("WR is low for 300 ns"));
}

}  // namespace ledcade::test
