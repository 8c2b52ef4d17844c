// RCC, the flash, GPIO and the bus.

#include "tests/support/catch.hpp"
#include "tests/support/mcu_bench.hpp"

namespace ledcade::test {
namespace {

constexpr Word kFlash = 0x40022000;

// MSI at 4 MHz, times `multiplier`, halved.
void switch_to_pll(McuBench& bench, Word multiplier) {
  bench.write(kRcc + 0x0C, 1 | multiplier << 8 | 1 << 24);
  bench.modify(kRcc, 0, 1 << 24);
  REQUIRE(bench.wait_for_bits(kRcc, 1 << 25));
  bench.modify(kRcc + 0x08, 0, 3);
  REQUIRE((bench.read(kRcc + 0x08) & 0xC) == 0xC);
}

void unlock_flash(McuBench& bench) {
  bench.write(kFlash + 0x08, 0x45670123);
  bench.write(kFlash + 0x08, 0xCDEF89AB);
}

}  // namespace

TEST_CASE("Registers have the reset values of the manual") {
  McuBench bench{};
  bench.write(kRcc + 0x4C, 3);
  bench.write(kRcc + 0x58, 1 << 21 | 1 << 17 | 1);
  bench.write(kRcc + 0x60, 1 << 12 | 1 << 17);
  const std::map<Word, Word> expected{
      {kRcc, 0x63},         {kRcc + 0x0C, 0x1000},       {kRcc + 0x48, 0x100},
      {kFlash, 0x600},      {kFlash + 0x14, 0xC0000000}, {kGpioA, 0xABFFFFFF},
      {kGpioB, 0xFFFFFEBF}, {0x40013004, 0x700},         {0x40013008, 2},
      {0x40005418, 1},      {0x4000441C, 0xC0},          {0x4000002C, 0xFFFFFFFF},
      {0x4001442C, 0xFFFF}};
  for (const auto& [address, value] : expected) {
    CAPTURE(address);
    CHECK(bench.read(address) == value);
  }
  CHECK(bench.warnings().empty());
}

TEST_CASE("MCO carries the PLL's clock, divided") {
  McuBench bench{"PA8"};
  const auto output_hz = [&] { return bench.circuit.nets.clock_on(bench.wiring["PA8"]).hz() / 2; };
  bench.modify(kRcc + 0x08, 0, 1 << 24);
  CHECK(output_hz() == 0);
  bench.route(kGpioA, 8, 0);
  CHECK(output_hz() == 4'000'000);
  bench.modify(kFlash, 0, 4);
  switch_to_pll(bench, 40);
  CHECK(output_hz() == 80'000'000);
  bench.modify(kRcc + 0x08, 0, 2 << 28);
  CHECK(output_hz() == 20'000'000);
  CHECK(bench.warnings().empty());
}

TEST_CASE("A clock that the chip could not run at gives a warning") {
  McuBench bench{};
  SECTION("too few wait states") {
    switch_to_pll(bench, 40);
    CHECK_THAT(bench.warnings(), contains("needs 4 wait states but has 0"));
  }
  SECTION("too fast") {
    bench.modify(kFlash, 0, 4);
    switch_to_pll(bench, 50);
    CHECK_THAT(bench.warnings(), contains("100 MHz; the chip's limit is 80 MHz"));
  }
}

TEST_CASE("A peripheral with its clock off does nothing, and warns once") {
  McuBench bench{"PB0"};
  for (int n = 0; n < 3; ++n) {
    bench.write(kGpioB, 1);
    bench.write(kGpioB + 0x14, 1);
  }
  CHECK(bench.read(kGpioB) == 0);
  CHECK_FALSE(bench.level("PB0"));
  CHECK(bench.circuit.warnings.all().size() == 1);
  CHECK_THAT(bench.warnings(), contains("GPIOBEN (bit 1) in RCC->AHB2ENR"));
}

TEST_CASE("An unmodelled register warns once, by name") {
  McuBench bench{};
  bench.write(0x40002800, 1);
  CHECK(bench.read(0x40002804) == 0);
  CHECK(bench.warnings() == "RTC (0x40002800) is not modelled: it reads 0 and ignores writes\n");
}

TEST_CASE("GPIO drives, pulls and reads its nets") {
  McuBench bench{"PB0", "PA12"};
  bench.set_mode(kGpioB, 0, 1);
  bench.write(kGpioB + 0x18, 1);
  CHECK(bench.level("PB0"));
  bench.write(kGpioB + 0x18, 1 << 16);
  CHECK_FALSE(bench.level("PB0"));
  bench.write(kGpioB + 0x04, 1);
  bench.write(kGpioB + 0x14, 1);
  CHECK_FALSE(bench.level("PB0"));  // open-drain lets go
  bench.modify(kGpioB + 0x0C, 0, 1);
  CHECK(bench.level("PB0"));

  bench.set("PA12", true);
  bench.set_mode(kGpioA, 12, 3);
  CHECK((bench.read(kGpioA + 0x10) & 1 << 12) == 0);
  bench.set_mode(kGpioA, 12, 0);
  CHECK((bench.read(kGpioA + 0x10) & 1 << 12) != 0);
  CHECK(bench.warnings().empty());
}

TEST_CASE("A GPIO pin in the wrong mode gives a warning") {
  McuBench bench{"PB0", "PB1"};
  bench.write(kRcc + 0x4C, 2);
  bench.set("PB1", true);
  for (Word n = 0; n < 200; ++n) {
    bench.write(kGpioB + 0x14, n % 2);
    bench.read(kGpioB + 0x10);
  }
  CHECK(bench.circuit.warnings.all().size() == 2);
  CHECK_THAT(bench.warnings(),
             contains("PB0 (net PB0) is set and cleared, but it is not an output") &&
                 contains("PB1 (net PB1) is high, but reads 0"));
}

TEST_CASE("The flash takes aligned double words into erased places, once unlocked") {
  McuBench bench{};
  const auto program = [&](Word address, Word low) {
    bench.write(address, low);
    bench.write(address + 4, 0xCAFE);
  };
  const auto stored = [&] { return bench.mcu.flash().contents(); };
  SECTION("locked") {
    bench.write(kFlash + 0x14, 1);
    program(0x0803F800, 1);
    CHECK(stored().empty());
    CHECK_THAT(bench.warnings(), contains("while locked"));
  }
  SECTION("unlocked") {
    unlock_flash(bench);
    bench.write(kFlash + 0x14, 1);
    program(0x0803F800, 1);
    CHECK(bench.read(kFlash + 0x10) == 1 << 16);
    bench.wait(100 * kMicrosecond);
    CHECK(bench.read(kFlash + 0x10) == 0);
    CHECK(bench.warnings().empty());

    program(0x0803F800, 2);
    CHECK(stored() == stm32::FlashContents{{0x0803F800, 0xCAFE00000001}});
    CHECK_THAT(bench.warnings(), contains("erase its page first"));
    bench.write(kFlash + 0x14, 2 | 127 << 3 | 1 << 16);
    CHECK(stored().empty());
  }
}

}  // namespace ledcade::test
