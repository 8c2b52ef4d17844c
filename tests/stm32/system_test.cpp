// RCC, the flash, GPIO, the CRC unit and the bus.

#include "emu/stm32/memory/register_names.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/mcu_bench.hpp"

namespace ledcade::test {
namespace {

constexpr Word kFlash = 0x40022000;
constexpr Word kCrc = 0x40023000;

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
  bench.write(0x1FFF7010, 1);
  CHECK(bench.read(0x1FFF7010) == 0);
  CHECK(bench.read(0x1FFF7014) == 0);
  CHECK(bench.warnings() ==
        "OTP_WORD4 (0x1fff7010) is not modelled: it reads 0 and ignores writes\n");

  bench.read(0x40000400);
  CHECK_THAT(bench.warnings(), contains("the STM32L432KC has no register at 0x40000400:"));
}

TEST_CASE("Every register has its name from the manual") {
  const std::map<Word, std::string> names{
      {0x40010004, "SYSCFG_CFGR1"}, {0xA0001030, "QUADSPI_LPTR"},  {0x40021090, "RCC_BDCR"},
      {0x40006644, "CAN_F0R2"},     {0x40007014, "PWR_SR2"},       {0xE000ED28, "SCB_CFSR"},
      {0xE000ED94, "MPU_CTRL"},     {0xE0001038, "DWT_FUNCTION1"}, {0x1FFF7594, "UID1"}};
  for (const auto& [address, name] : names) CHECK(stm32::register_at(address)->text == name);
}

TEST_CASE("The CRC unit gives the catalogued check values, from bytes or from words") {
  // CR, POL, INIT, and the result for "123456789" before any final inversion.
  const auto [control, polynomial, initial, check] = GENERATE(table<Word, Word, Word, Word>({
      {0x00, 0x04C11DB7, 0xFFFFFFFF, 0x0376E6E7},   // CRC-32/MPEG-2
      {0xA0, 0x04C11DB7, 0xFFFFFFFF, ~0xCBF43926},  // CRC-32
      {0xE0, 0x1EDC6F41, 0xFFFFFFFF, ~0xE3069283},  // CRC-32C
      {0x08, 0x1021, 0xFFFFFFFF, 0x29B1},           // CRC-16/IBM-3740
      {0xA8, 0x8005, 0xFFFF, 0x4B37},               // CRC-16/MODBUS
      {0x10, 0x07, 0, 0xF4},                        // CRC-8/SMBUS
      {0x18, 0x09, 0, 0x75},                        // CRC-7/MMC
  }));
  McuBench bench{};
  bench.modify(kRcc + 0x48, 0, 1 << 12);
  bench.write(kCrc + 0x14, polynomial);
  bench.write(kCrc + 0x10, initial);
  bench.write(kCrc + 0x08, control);
  for (const char digit : std::string("123456789")) bench.write(kCrc, digit, 1);
  CHECK(bench.read(kCrc) == check);

  // Turning a whole word round puts its low byte first.
  const bool by_word = (control & 0x60) == 0x60;
  bench.write(kCrc + 0x08, control | 1);
  bench.write(kCrc, by_word ? 0x34333231 : 0x31323334);
  bench.write(kCrc, by_word ? 0x3635 : 0x3536, 2);
  for (const char digit : std::string("789")) bench.write(kCrc, digit, 1);
  CHECK(bench.read(kCrc) == check);
  CHECK(bench.warnings().empty());
}

TEST_CASE("A peripheral loses what is written while RCC holds it in reset") {
  // Its reset register, its bit there, and a register of its own that resets to 0.
  const auto [resets, position, address] =
      GENERATE(table<Word, Word, Word>({{0x28, 0, 0x40020010},
                                        {0x2C, 1, 0x48000414},
                                        {0x38, 0, 0x40000028},
                                        {0x38, 17, 0x4000440C},
                                        {0x40, 0, 0x40010008},
                                        {0x40, 12, 0x40013000}}));
  McuBench bench{};
  bench.modify(kRcc + resets + 0x20, 0, 1U << position);
  bench.write(address, 0x22);
  bench.write(kRcc + resets, 1U << position);
  bench.write(address, 0x33);
  CHECK(bench.read(address) == 0);
  CHECK_THAT(bench.warnings(), contains("held in reset") && contains("RSTR"));
  bench.write(kRcc + resets, 0);
  CHECK(bench.read(address) == 0);
  bench.write(address, 0x11);
  CHECK(bench.read(address) == 0x11);
}

TEST_CASE("Each bit of a peripheral has a word in the bit band") {
  const auto alias = [](Word address, Word position) {
    return 0x42000000 + (address - 0x40000000) * 32 + position * 4;
  };
  McuBench bench{};
  bench.write(alias(kRcc + 0x58, 0), 0xFF);
  bench.write(alias(0x4000002C, 31), 2);
  bench.write(alias(0x4000002C, 9), 0, 1);
  CHECK(bench.read(0x4000002C) == 0x7FFFFDFF);
  CHECK(bench.read(alias(0x4000002C, 30)) == 1);
  CHECK(bench.read(alias(0x4000002C, 9), 2) == 0);
  CHECK(bench.warnings().empty());
}

TEST_CASE("A reset gives every register its first value, and keeps the flash's contents") {
  McuBench bench({}, {.flash = {{0x08001000, 7}}});
  const auto registers = [&] {
    std::map<Word, Word> values;
    for (const stm32::Peripheral* block : bench.mcu.peripherals()) {
      for (const stm32::Register& entry : block->registers())
        values[block->identity().base + entry.offset] = block->peek(entry.offset);
    }
    return values;
  };
  const std::map<Word, Word> fresh = registers();
  unlock_flash(bench);
  for (Word offset = 0x48; offset <= 0x60; offset += 4) bench.write(kRcc + offset, ~0U);
  for (const auto& [address, value] : fresh) {
    // The debug blocks keep theirs.
    const Word page = address >> 12;
    if (page != kRcc >> 12 && page != 0xE0001 && page != 0xE0042) bench.write(address, 0x1111);
  }
  bench.wait(kMillisecond);
  bench.mcu.reset();
  bench.wait(kMillisecond);
  for (const auto& [address, value] : registers()) {
    CAPTURE(address);
    CHECK(value == fresh.at(address));
  }
  CHECK(bench.mcu.flash().contents() == stm32::FlashContents{{0x08001000, 7}});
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
    bench.write(kFlash + 0x10, 1 << 3);
    bench.write(kFlash + 0x14, 2 | 127 << 3 | 1 << 16);
    CHECK(stored().empty());
  }
}

}  // namespace ledcade::test
