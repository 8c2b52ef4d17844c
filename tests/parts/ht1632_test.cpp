#include <bitset>

#include "emu/parts/ht1632/ht1632_board.hpp"
#include "tests/support/bench.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/screen.hpp"

namespace ledcade::test {
namespace {

constexpr Time kNs = kNanosecond;

// At first, exactly the datasheet's limits.
struct Timing {
  Time low = 500 * kNs;
  Time high = 500 * kNs;
  Time set_up = 50 * kNs;
  Time lead = 200 * kNs;
  Time lag = 100 * kNs;
  Time shift = 100 * kNs;
};

struct BoardBench : Bench {
  BoardBench() : Bench{"CLK", "CS", "WR", "DATA"} {
    set("WR", true);
    wait(kMicrosecond);
  }

  // Bit n selects chip n.
  void select(unsigned chips) {
    for (int n = 3; n >= 0; --n) {
      if (n < 3) wait(timing.shift);
      set("CLK", false);
      stage("CS", (chips >> n & 1) == 0);
      set("CLK", true);
    }
  }

  void frame(unsigned chips, std::string bits) {
    std::erase(bits, ' ');
    select(chips);
    wait(timing.lead);
    for (std::size_t n = 0; n < bits.size(); ++n) {
      if (n > 0) wait(timing.high);
      set("WR", false);
      wait(timing.low - timing.set_up);
      set("DATA", bits[n] == '1');
      wait(timing.set_up);
      set("WR", true);
    }
    wait(timing.lag);
    select(0);
    wait(kMicrosecond);
  }

  void command(unsigned code, unsigned chips = 15) {
    frame(chips, "100" + std::bitset<8>(code).to_string() + "0");
  }
  void light_up() { frame(15, "100 00000001 0 00000011 1"); }
  [[nodiscard]] Screen screen() const { return screen_of(board.picture()); }

  Timing timing;
  Ht1632Board board{circuit, wiring};
};

}  // namespace

TEST_CASE("The 74HC164 shifts on the clock's rise only") {
  Hc164 chip;
  for (const bool bit : {false, true, false, false}) {
    chip.set_pins(false, !bit);
    chip.set_pins(true, bit);
    chip.set_pins(true, !bit);
  }
  CHECK(chip.outputs() == 0b1111'0100);
}

TEST_CASE("Each LED of the board is where the datasheet puts it") {
  BoardBench bench;
  bench.light_up();
  for (unsigned y = 0; y < 16; ++y) {
    for (unsigned x = 0; x < 32; ++x) {
      const bool red = (x + y) % 3 == 0;
      const unsigned chip = 1U << ((y < 8 ? 0 : 2) + (x < 16 ? 0 : 1));
      const std::string opening =
          "101" + std::bitset<7>(2 * (x % 16) + y % 8 / 4 + (red ? 0x20 : 0)).to_string();
      std::string nibble = "0000";
      nibble[y % 4] = '1';
      bench.frame(chip, opening + nibble);
      Screen expected(16, std::string(32, '.'));
      expected[y][x] = red ? 'R' : 'G';
      REQUIRE(bench.screen() == expected);
      bench.frame(chip, opening + "0000");
    }
  }
  CHECK(bench.warnings().empty());
}

TEST_CASE("A write goes on through the addresses, wraps, and drops an unfinished nibble") {
  BoardBench bench;
  bench.light_up();
  bench.frame(0b0011, "101 0111111 0001 1000 111");
  Screen expected(16, std::string(32, '.'));
  expected[7][15] = expected[7][31] = 'R';
  expected[0][0] = expected[0][16] = 'G';
  CHECK(bench.screen() == expected);

  for (const char* idle : {"110 0000000 1111", "111 0000000 1111", "101 00", "100 0000001"}) {
    bench.frame(15, idle);
    CHECK(bench.screen() == expected);
  }
}

TEST_CASE("The HT1632C obeys its command set") {
  BoardBench bench;
  bench.frame(1, "101 0000000 1000");
  const auto light = [&] { return int{bench.board.picture().at(0, 0).green}; };
  CHECK(light() == 0);
  bench.command(0x01);
  CHECK(light() == 0);
  bench.command(0x03);
  CHECK(light() == 255);

  SECTION("LED off keeps the memory") {
    bench.command(0x02);
    CHECK(light() == 0);
    bench.command(0x03);
    CHECK(light() == 255);
  }
  SECTION("SYS DIS turns off the LED generator too") {
    bench.command(0x00);
    bench.command(0x01);
    CHECK(light() == 0);
  }
  SECTION("brightness") {
    for (unsigned code = 0xA0; code <= 0xBF; ++code) {
      bench.command(code);
      CHECK(light() == Approx(255.0 * (code % 16 + 1) / 16).margin(0.5));
    }
  }
  SECTION("blink") {
    bench.command(0x09);
    bench.wait(125 * kMillisecond);
    for (const int expected : {255, 0, 255, 0, 255}) {
      CHECK(light() == expected);
      bench.wait(250 * kMillisecond);
    }
    bench.command(0x08);
    CHECK(light() == 255);
  }
  SECTION("clock modes, to one chip") {
    using ht1632c::Command;
    for (const auto& [code, mode] :
         {std::pair{0x17, Command::Slave}, std::pair{0x1C, Command::ExternalClockMaster},
          std::pair{0x1B, Command::RcMaster}}) {
      bench.command(code, 0b0100);
      CHECK(bench.board.chip(2).settings().clock_mode == mode);
      CHECK(bench.board.chip(3).settings().clock_mode == Command::RcMaster);
    }
  }
  SECTION("16 commons have 96 nibbles and half the light") {
    bench.command(0x24);
    CHECK(light() == 128);
    bench.frame(1, "101 1011111 0000 0000");
    CHECK(light() == 0);
    CHECK_THAT(bench.warnings(), contains("wired for 8 N-MOS commons"));
  }
  SECTION("P-MOS commons cannot light this board") {
    bench.command(0x28);
    CHECK(light() == 0);
  }
}

TEST_CASE("Each broken timing limit gives one warning, and the data is taken all the same") {
  using Case = std::pair<Time Timing::*, const char*>;
  const auto [shortened, warning] = GENERATE(
      Case{&Timing::low, "WR is low for 499 ns, but the HT1632C needs at least 500 ns"},
      Case{&Timing::high, "WR is high for 499 ns"},
      Case{&Timing::set_up, "set-up before WR rises is 49 ns"},
      Case{&Timing::lead, "WR's first fall is 199 ns"}, Case{&Timing::lag, "to deselect is 99 ns"});
  BoardBench bench;
  bench.timing.*shortened -= kNs;
  bench.light_up();
  bench.frame(1, "101 0000000 1010");
  CHECK(count(bench.screen(), 'G') == 2);
  CHECK(bench.circuit.warnings.all().size() == 1);
  CHECK_THAT(bench.warnings(), contains(warning));
}

TEST_CASE("A short hold time or a short gap between frames gives a warning") {
  BoardBench bench;
  bench.timing.shift = 80 * kNs;
  const auto pulse = [&] {
    for (const bool level : {false, true}) {
      bench.wait(kMicrosecond);
      bench.set("WR", level);
    }
  };
  bench.select(1);
  pulse();
  bench.wait(99 * kNs);
  bench.set("DATA", true);
  bench.wait(kMicrosecond);
  bench.select(1);
  pulse();
  CHECK_THAT(bench.warnings(),
             contains("hold after WR rises is 99 ns") && contains("between frames for 240 ns"));
}

TEST_CASE("A board that is dark knows why") {
  BoardBench bench;
  const auto flaw = [&] { return bench.board.flaw().value_or(PictureFlaw{}).text; };
  CHECK_THAT(flaw(), contains("CLK has never changed"));
  bench.select(0);
  CHECK_THAT(flaw(), contains("CS has never been low"));
  bench.command(0x20);
  CHECK_THAT(flaw(), contains("no chip has had SYS EN"));
  bench.frame(0b0101, "101 0000000 1000");
  CHECK_THAT(flaw(), contains("chips 0, 2 is dark, for lack of SYS EN (0x01) and LED ON (0x03)"));
  bench.command(0x01);
  bench.command(0x03, 0b0001);
  CHECK_THAT(flaw(), contains("chip 2 is dark, for lack of LED ON"));
  bench.light_up();
  CHECK(flaw().empty());
  CHECK_THAT(bench.warnings(), !contains("past the fourth"));
}

TEST_CASE("A write for a second board gives a warning") {
  BoardBench bench;
  bench.select(0b0001);
  bench.frame(0, "101 0000000 1000");  // its selecting shifts the first on to Q4
  CHECK_THAT(bench.warnings(), contains("a select past the fourth"));
}

}  // namespace ledcade::test
