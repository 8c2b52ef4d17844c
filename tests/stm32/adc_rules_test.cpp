// The order in which the ADC is started, and what is then not to be touched.

#include "tests/support/catch.hpp"
#include "tests/support/mcu_bench.hpp"

namespace ledcade::test {
namespace {

constexpr Word kAdcIsr = 0x50040000;
constexpr Word kAdcCr = 0x50040008;
constexpr Word kAdcCcr = 0x50040308;
constexpr Word kAdcal = 1U << 31;

// With its regulator just turned on, and a clock of 1 MHz.
struct SlowAdcBench : McuBench {
  SlowAdcBench() : McuBench({"PA0"}) {
    modify(kRcc + 0x4C, 0, 1 << 13);
    write(kAdcCcr, 3 << 16);
    write(kAdcIsr + 0x30, 5 << 6);
    write(kAdcCr, 0);
    write(kAdcCr, 1 << 28);
  }

  void command(Word bits, Time microseconds_later) {
    wait(microseconds_later * kMicrosecond);
    write(kAdcCr, 1 << 28 | bits);
  }
};

}  // namespace

TEST_CASE("The ADC's regulator needs 20 us") {
  const Time delay = GENERATE(19, 20);
  const Word command = GENERATE(as<Word>(), 1, kAdcal);
  SlowAdcBench bench;
  bench.command(command, delay);
  CHECK(bench.warnings().empty() == (delay == 20));
}

TEST_CASE("ADEN is lost during a calibration and for four clocks after it") {
  const Time delay = GENERATE(50, 119, 120);
  SlowAdcBench bench;
  bench.command(kAdcal, 20);
  bench.command(1, delay);
  SECTION("which is explained") {
    bench.wait(kMillisecond);
    CHECK(bench.read(kAdcIsr) == (delay == 120 ? 1 : 0));
    CHECK(bench.warnings().empty() == (delay == 120));
  }
  SECTION("unless firmware tries until it holds") {
    while ((bench.read(kAdcCr) & 1) == 0) bench.command(1, 10);
    bench.wait(kMillisecond);
    CHECK(bench.read(kAdcIsr) == 1);
    CHECK(bench.warnings().empty());
  }
}

TEST_CASE("The ADC's flags rise as it is ready, has sampled and has converted") {
  const Word interrupts = GENERATE(0, 2);
  SlowAdcBench bench;
  bench.write(kAdcIsr + 4, interrupts);
  bench.write(kAdcIsr + 0x14, 3 << 15);  // 24.5 cycles
  bench.command(1, 20);
  bench.command(4, 14);
  CHECK(bench.read(kAdcIsr) == 0);
  bench.wait(24 * kMicrosecond);
  CHECK(bench.read(kAdcIsr) == 1);
  bench.wait(2 * kMicrosecond);
  CHECK(bench.read(kAdcIsr) == 3);
  CHECK(bench.read(0xE000E200) == interrupts << 17);
  bench.write(kAdcIsr, 3);
  bench.wait(11 * kMicrosecond);
  CHECK(bench.read(kAdcIsr) == 0);
  bench.wait(kMicrosecond);
  CHECK(bench.read(kAdcIsr) == 12);
  CHECK(bench.warnings().empty());
}

TEST_CASE("An ADC that is on explains what it does not take") {
  SlowAdcBench bench;
  bench.command(1, 20);
  REQUIRE(bench.wait_for_bits(kAdcIsr, 1));
  SECTION("a calibration") {
    bench.command(kAdcal, 0);
    CHECK(bench.read(kAdcCr) == (1 << 28 | 1));
    CHECK_THAT(bench.warnings(), contains("ADCAL is set while ADEN is"));
  }
  SECTION("another clock") {
    bench.write(kAdcCcr, 1 << 22 | 1 << 16);
    CHECK(bench.read(kAdcCcr) == (1 << 22 | 3 << 16));
    CHECK_THAT(bench.warnings(), contains("CCR (CKMODE)"));
  }
  SECTION("a command that leaves out ADVREGEN") {
    bench.write(kAdcCr, 4);
    CHECK_THAT(bench.warnings(), contains("CR (ADVREGEN)"));
  }
  SECTION("new settings, or ADDIS, while it converts") {
    bench.command(4, 0);
    bench.write(kAdcIsr + 0x30, 6 << 6);
    CHECK(bench.read(kAdcIsr + 0x30) == 5 << 6);
    bench.write(kAdcIsr + 4, 4);
    bench.command(2, 0);
    CHECK_THAT(bench.warnings(),
               contains("SQR1 is changed") && contains("IER is changed") && contains("ADDIS may"));
  }
  SECTION("a digital pin") {
    bench.set_mode(kGpioA, 0, 0);
    bench.command(4, 0);
    bench.wait(kMillisecond);
    CHECK_THAT(bench.warnings(), contains("PA0 (net PA0), which is a digital input"));
  }
}

}  // namespace ledcade::test
