// The manuals' rules for the system blocks: what is protected, reserved or must be waited for.

#include "tests/support/catch.hpp"
#include "tests/support/mcu_bench.hpp"

namespace ledcade::test {
namespace {

constexpr Word kCfgr = kRcc + 0x08;
constexpr Word kPllcfgr = kRcc + 0x0C;
constexpr Word kCsr = kRcc + 0x94;
constexpr Word kRng = 0x50060800;
constexpr Word kExti = 0x40010400;
constexpr Word kIcsr = 0xE000ED04;
constexpr Word kAircr = 0xE000ED0C;

}  // namespace

TEST_CASE("Reserved and read-only bits keep their values") {
  const auto [address, expected] = GENERATE(table<Word, Word>({{kPllcfgr, 0xFF737F73},
                                                               {kRcc + 0x48, 0x00011103},
                                                               {kRcc + 0x4C, 0x00042087},
                                                               {kRcc + 0x58, 0xF7A28C31},
                                                               {kRcc + 0x60, 0x00235881},
                                                               {kRcc + 0x98, 0x8001},
                                                               {kExti + 0x08, 0x007DFFFF},
                                                               {0xE000E108, 0x0007FFFF},
                                                               {0xE000E400, 0xF0F0F0F0},
                                                               {0xE000ED10, 0x16},
                                                               {0xE000ED18, 0x00F0F0F0},
                                                               {0xE000ED1C, 0xF0000000},
                                                               {0xE000ED88, 0x00F00000}}));
  McuBench bench{};
  bench.write(address, ~0U);
  CAPTURE(address);
  CHECK(bench.read(address) == expected);
}

TEST_CASE("Each limit of the PLL has a warning that names it") {
  // From HSI16, with M at bit 4 and N at bit 8.
  const auto [setup, complaint] =
      GENERATE(table<Word, std::string>({{0x01000802, ""},
                                         {0x07005632, ""},
                                         {0x01000702, "PLLN in RCC->PLLCFGR is 7"},
                                         {0x07005732, "PLLN in RCC->PLLCFGR is 87"},
                                         {0x01002842, "input is 3.2 MHz"},
                                         {0x01000F32, "VCO runs at 60 MHz"},
                                         {0x07001602, "VCO runs at 352 MHz"},
                                         {0x03101402, "Q output is 160 MHz"},
                                         {0x1B011402, "P output is 106.667 MHz"},
                                         {0x01000800, "no running source"}}));
  McuBench bench{};
  bench.modify(kRcc, 0, 1 << 8);
  bench.write(kPllcfgr, setup);
  bench.modify(kRcc, 0, 1 << 24);
  CHECK(bench.circuit.warnings.all().size() == (complaint.empty() ? 0 : 1));
  CHECK_THAT(bench.warnings(), contains(complaint));
}

TEST_CASE("The system waits for its new clock, which then cannot be stopped or changed") {
  McuBench bench{};
  bench.write(0x40022000, 4);
  bench.modify(kCfgr, 0, 3);
  bench.write(kPllcfgr, 0x01000A02);
  bench.modify(kRcc, 0, 1 << 8 | 1 << 24);
  CHECK((bench.read(kRcc) & (1 << 10 | 1 << 25)) == 0);
  bench.wait(10 * kMicrosecond);
  CHECK(bench.read(kCfgr) == 3);
  bench.wait(30 * kMicrosecond);
  CHECK(bench.read(kCfgr) == 15);

  bench.write(kRcc, 0x60);
  bench.modify(kPllcfgr, 1 << 24, 0);
  CHECK(bench.read(kRcc) == 0x03000560);
  CHECK(bench.warnings().empty());
  bench.write(kPllcfgr, 0x01000802);
  CHECK(bench.mcu.clocks().hclk == 80'000'000);
  CHECK_THAT(bench.warnings(), contains("while the PLL is on"));

  bench.modify(kRcc, 0, 1);
  bench.modify(kRcc, 0, 0x10);
  CHECK((bench.read(kRcc) & 0xF3) == 0x61);
  CHECK_THAT(bench.warnings(), contains("wait for MSIRDY"));
}

TEST_CASE("MSI's two ranges are protected") {
  McuBench bench{};
  bench.write(kCsr, 1 << 23);
  CHECK(bench.read(kCsr) == 0x600);
  bench.modify(kRcc, 0xF0, 0x70);
  CHECK(bench.mcu.clocks().hclk == 4'000'000);
  bench.modify(kRcc, 0, 8);
  bench.modify(kRcc, 8, 0);
  bench.write(kCsr, 0x400);
  CHECK(bench.read(kCsr) == 0x400);
  CHECK(bench.warnings().empty());
  bench.modify(kRcc, 0, 0x80);
  CHECK(bench.mcu.clocks().hclk == 8'000'000);
  CHECK_THAT(bench.warnings(), contains("over 11"));
}

TEST_CASE("The RNG needs its clock, and time for each number") {
  McuBench bench{};
  bench.write(kRcc + 0x4C, 1 << 18);
  bench.write(kRng, 4);
  bench.wait(kMillisecond);
  CHECK(bench.read(kRng + 4) == 0x22);
  CHECK_THAT(bench.warnings(), contains("HSI48ON"));
  bench.write(kRcc + 0x88, 3 << 26);
  bench.write(kRng + 4, 0);
  bench.write(kRng, 12);
  bench.wait(10 * kMicrosecond);
  CHECK(bench.read(kRng + 4) == 0);
  CHECK(bench.read(0xE000E208) == 0);
  bench.wait(kMicrosecond);
  CHECK(bench.read(kRng + 4) == 1);
  CHECK(bench.read(0xE000E208) == 1 << (80 - 64));
  CHECK(bench.read(kRng + 8) != 0);
  CHECK(bench.read(kRng + 8) == 0);
  CHECK_THAT(bench.warnings(), contains("wait for DRDY"));
}

TEST_CASE("The cycle counter runs only with TRCENA") {
  McuBench bench{};
  bench.modify(0xE0001000, 0, 1);
  bench.wait(kMillisecond);
  CHECK(bench.read(0xE0001004) == 0);
  CHECK_THAT(bench.warnings(), contains("TRCENA"));
  bench.write(0xE000EDFC, 1 << 24);
  bench.wait(kMillisecond);
  CHECK(bench.read(0xE0001004) == 4000);
  CHECK(bench.read(0xE000EDFC) == 1 << 24);
}

TEST_CASE("LCKR freezes a pin's set-up after its exact sequence, until reset") {
  const auto [middle, locks] =
      GENERATE(table<Word, bool>({{2, true}, {3, false}, {0x10002, false}}));
  McuBench bench{"PB1"};
  bench.set_mode(kGpioB, 1, 1);
  for (const Word value : {0x10002U, middle, 0x10002U}) bench.write(kGpioB + 0x1C, value);
  bench.read(kGpioB + 0x1C);
  CHECK(bench.read(kGpioB + 0x1C) == (locks ? 0x10002 : 2));
  bench.write(kGpioB + 0x1C, 0);
  bench.write(kGpioB + 0x18, 2);
  CHECK(bench.level("PB1"));
  bench.write(kGpioB, 0);
  bench.write(kGpioB + 0x20, 0x555);
  CHECK(bench.read(kGpioB) == (locks ? 4 : 0));
  CHECK(bench.read(kGpioB + 0x20) == (locks ? 0x505 : 0x555));
  CHECK(bench.warnings().empty() != locks);
  bench.write(kRcc + 0x2C, 2);
  CHECK(bench.read(kGpioB + 0x1C) == 0);
}

TEST_CASE("An analog pin is blamed only when no other pin explains the reading of IDR") {
  const auto [other_mode, pulls, blamed] = GENERATE(table<Word, Word, bool>(
      {{3, 0, true}, {0, 0, false}, {0, 1, false}, {1, 0, false}, {1, 1, true}}));
  McuBench bench{"PA0", "PA1"};
  bench.set("PA0", true);
  bench.set_mode(kGpioA, 1, other_mode);
  bench.modify(kGpioA + 0x0C, 0, pulls);
  for (int n = 0; n < 200; ++n) bench.read(kGpioA + 0x10);
  CHECK(bench.warnings().empty() != blamed);
}

TEST_CASE("EXTI hears a pin with no wire, and an event leaves nothing pending") {
  McuBench bench{};
  bench.set_mode(kGpioA, 1, 1);
  bench.set_mode(kGpioA, 2, 1);
  bench.set_mode(kGpioA, 9, 1);
  bench.write(kExti, 0x202);
  bench.write(kExti + 0x04, 4);
  bench.write(kExti + 0x08, 0x206);
  bench.write(kGpioA + 0x14, 0x206);
  CHECK(bench.read(kExti + 0x14) == 0x202);
  bench.write(kExti + 0x14, 2, 1);
  CHECK(bench.read(kExti + 0x14) == 0x200);
  CHECK(bench.warnings().empty());
}

TEST_CASE("ICSR tells what is pending, and AIRCR needs its key") {
  McuBench bench{};
  bench.write(0xE000E200, 1 << 28);
  CHECK(bench.read(kIcsr) == 1 << 22);
  bench.write(0xE000E100, 1 << 28 | 1);
  bench.write(0xE000E180, 1, 1);
  CHECK(bench.read(kIcsr) == (1 << 22 | 44 << 12));
  bench.write(kIcsr, 1 << 26);
  CHECK(bench.read(kIcsr) == (1 << 26 | 1 << 22 | 15 << 12));

  bench.write(kAircr, 0x05FA0500);
  CHECK(bench.warnings().empty());
  bench.modify(kAircr, 0x700, 4);
  bench.wait(kMillisecond);
  CHECK(bench.read(kAircr) == 0xFA050500);
  CHECK_THAT(bench.warnings(), contains("VECTKEY"));
}

}  // namespace ledcade::test
