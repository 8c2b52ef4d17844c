#include "tests/support/catch.hpp"
#include "tests/support/mcu_bench.hpp"

namespace ledcade::test {
namespace {

constexpr Word kTim16 = 0x40014400;

// 1 kHz with a quarter high, on PA6.
void start_pwm(McuBench& bench, Word main_output) {
  bench.route(kGpioA, 6, 14);
  bench.write(kRcc + 0x60, 1 << 17);
  bench.write(kTim16 + 0x28, 3);
  bench.write(kTim16 + 0x2C, 999);
  bench.write(kTim16 + 0x34, 250);
  bench.write(kTim16 + 0x18, 0x68);
  bench.write(kTim16 + 0x20, 1);
  bench.write(kTim16 + 0x44, main_output << 15);
  bench.write(kTim16 + 0x14, 1);
  bench.write(kTim16, 1);
}

}  // namespace

TEST_CASE("PWM has the period and duty of its registers, and preloads a new duty") {
  McuBench bench{"PA6"};
  start_pwm(bench, 1);
  bench.wait(1100 * kMicrosecond);
  CHECK(bench.read(kTim16 + 0x24) == 100);
  bench.write(kTim16 + 0x34, 500);
  bench.wait(1800 * kMicrosecond);
  CHECK(bench.edges("PA6", true) == std::vector{Time{0}, kMillisecond, 2 * kMillisecond});
  CHECK(bench.edges("PA6", false) ==
        std::vector{250 * kMicrosecond, 1250 * kMicrosecond, 2500 * kMicrosecond});
  CHECK(bench.warnings().empty());
}

TEST_CASE("PWM without MOE stays silent, and says why") {
  McuBench bench{"PA6"};
  start_pwm(bench, 0);
  bench.wait(100 * kMillisecond);
  CHECK(bench.edges("PA6", true).empty());
  CHECK_THAT(bench.warnings(), contains("until MOE is set in TIM16->BDTR"));
}

TEST_CASE("A timer in one-pulse mode stops, and requests its interrupt") {
  constexpr Word kTim6 = 0x40001000;
  McuBench bench{};
  bench.write(kRcc + 0x58, 1 << 4);
  bench.write(kTim6 + 0x2C, 399);
  bench.write(kTim6 + 0x0C, 1);
  bench.write(kTim6, 9);
  bench.wait(100 * kMicrosecond - 1);
  CHECK(bench.read(0xE000E204) == 0);
  bench.wait(1);
  CHECK(bench.read(0xE000E204) == 1 << (54 - 32));
  CHECK(bench.read(kTim6) == 8);
}

TEST_CASE("A compare value above ARR raises its flag at the overflow, and toggles nothing") {
  McuBench bench{"PA6"};
  start_pwm(bench, 1);
  bench.write(kTim16 + 0x18, 0x30);
  bench.write(kTim16 + 0x34, 1000);
  bench.write(kTim16 + 0x10, 0);
  bench.wait(kMillisecond - 1);
  CHECK(bench.read(kTim16 + 0x10) == 0);
  bench.wait(1);
  CHECK(bench.read(kTim16 + 0x10) == 3);
  CHECK(bench.edges("PA6", false).empty());
}

TEST_CASE("One-pulse mode ends at an update event, and only there") {
  McuBench bench{"PA6"};
  start_pwm(bench, 1);
  bench.write(kTim16, 0xB);  // with UDIS
  bench.wait(1500 * kMicrosecond);
  CHECK(bench.read(kTim16) == 0xB);
  bench.write(kTim16, 9);
  bench.write(kTim16 + 0x14, 1);
  CHECK(bench.read(kTim16) == 8);
}

TEST_CASE("A timer has only its own bits") {
  McuBench bench{};
  bench.write(kRcc + 0x60, 1 << 17);
  bench.write(kTim16 + 0x14, 0x1E);
  CHECK(bench.read(kTim16 + 0x10) == 2);
  bench.write(kTim16 + 0x30, 0x123);
  CHECK(bench.read(kTim16 + 0x30) == 0x23);
  bench.write(kTim16 + 0x34, 0x10000);
  CHECK_THAT(bench.warnings(),
             contains("RCR has 8 bits") && contains("CCR1 has 16 bits, so 65536 becomes 0"));
}

TEST_CASE("LOCK is written once, and freezes more at each level") {
  const Word level = GENERATE(0, 1, 2, 3);
  McuBench bench{};
  bench.write(kRcc + 0x60, 1 << 17);
  bench.write(kTim16 + 0x44, level << 8);
  bench.write(kTim16 + 0x04, 0x100);
  bench.write(kTim16 + 0x20, 3);
  bench.write(kTim16 + 0x18, 0x68);
  CHECK(bench.read(kTim16 + 0x04) == (level >= 1 ? 0 : 0x100));
  CHECK(bench.read(kTim16 + 0x20) == (level >= 2 ? 1 : 3));
  CHECK(bench.read(kTim16 + 0x18) == (level >= 3 ? 0 : 0x68));
  CHECK(bench.circuit.warnings.all().size() == level);
  bench.write(kTim16 + 0x44, 0x8000 | (3 - level) << 8);
  CHECK(bench.read(kTim16 + 0x44) == (0x8000 | level << 8));
  CHECK_THAT(bench.warnings(), contains("BDTR (LOCK)"));
}

TEST_CASE("OSSI and OSSR drive an output that is off") {
  McuBench bench{"PA6"};
  start_pwm(bench, 0);
  bench.write(kTim16 + 0x04, 0x100);
  CHECK_FALSE(bench.level("PA6"));
  bench.write(kTim16 + 0x44, 0x400);
  CHECK(bench.level("PA6"));
  bench.write(kTim16 + 0x20, 6);  // only the complement is on, and CC1P is set
  bench.write(kTim16 + 0x44, 0x8000);
  CHECK_FALSE(bench.level("PA6"));
  bench.write(kTim16 + 0x44, 0x8800);
  CHECK(bench.level("PA6"));
}

TEST_CASE("SysTick counts down, and its flag clears when read") {
  McuBench bench{};
  bench.write(0xE000E014, 3999);
  bench.write(0xE000E018, 0);
  bench.write(0xE000E010, 5);
  bench.wait(250 * kMicrosecond);
  CHECK(bench.read(0xE000E018) == 3000);
  CHECK(bench.read(0xE000E010) == 5);
  bench.wait(750 * kMicrosecond);
  CHECK(bench.read(0xE000E010) == 0x10005);
  CHECK(bench.read(0xE000E010) == 5);
}

}  // namespace ledcade::test
