// The ADC and the external interrupts.

#include "tests/support/catch.hpp"
#include "tests/support/mcu_bench.hpp"
#include "tests/support/parts.hpp"

namespace ledcade::test {
namespace {

constexpr Word kAdc = 0x50040000;
constexpr Word kExti = 0x40010400;
constexpr Word kPendingIrqs = 0xE000E200;

struct AdcBench : McuBench {
  AdcBench() : McuBench({"PA0", "PB0", "PB1"}) { modify(kRcc + 0x4C, 0, 1 << 13); }

  void wake() {
    write(kAdc + 0x308, 1 << 16);
    write(kAdc + 0x08, 0);
    write(kAdc + 0x08, 1 << 28);
    wait(20 * kMicrosecond);
    write(kAdc + 0x08, 1 << 28 | 1);
    REQUIRE(wait_for_bits(kAdc, 1));
  }
  void start() { modify(kAdc + 0x08, 0, 4); }
  Word next_result() {
    REQUIRE(wait_for_bits(kAdc, 4));
    return read(kAdc + 0x40);
  }
};

}  // namespace

TEST_CASE("The ADC scans its sequence in the manual's time, and reads a drum's decay") {
  AdcBench bench;
  const auto drum = part_of_kind("drum", bench.circuit, {"left", {{"OUT", bench.wiring["PB0"]}}});
  bench.set("PA0", true);
  bench.wake();
  bench.write(kAdc + 0x30, 2 | 5 << 6 | 15 << 12 | 16 << 18);
  bench.write(kAdc + 0x14, 5 << 15);
  Controls controls;
  controls.hold(Button::Left, true);
  drum->set_controls(controls);
  bench.wait(4 * kMillisecond);

  bench.start();
  const Time started = bench.circuit.now();
  CHECK(bench.next_result() == 4095);
  // 92.5 and 12.5 cycles of 4 MHz.
  CHECK(to_seconds(bench.circuit.now() - started) == Approx(105 / 4e6).margin(0.5e-6));
  CHECK(bench.next_result() == Approx(1.5 / 3.3 * 4096).epsilon(0.01));
  CHECK((bench.read(kAdc) & 8) == 0);
  CHECK(bench.next_result() == 0);
  CHECK((bench.read(kAdc) & 8) != 0);
  CHECK((bench.read(kAdc + 0x08) & 4) == 0);

  bench.write(kAdc + 0x0C, 2 << 3 | 1 << 5);
  bench.start();
  CHECK(bench.next_result() == 0xFF00);
  bench.wait(kMillisecond);
  CHECK((bench.read(kAdc) & 16) != 0);
  CHECK(bench.warnings().empty());
}

TEST_CASE("The ADC feeds a circular DMA channel for ever only with DMACFG") {
  const bool circular = GENERATE(false, true);
  AdcBench bench;
  bench.set("PA0", true);
  bench.wake();
  bench.modify(kRcc + 0x48, 0, 1);
  bench.modify(kRcc + 0x58, 0, 1);
  // To TIM2's CCR1, as a bench has no memory.
  bench.write(0x40020010, kAdc + 0x40);
  bench.write(0x40020014, 0x40000034);
  bench.write(0x4002000C, 3);
  bench.write(0x40020008, 1 | 1 << 5 | 2 << 8 | 2 << 10);
  bench.write(kAdc + 0x30, 5 << 6);
  bench.write(kAdc + 0x0C, 1 << 13 | (circular ? 3 : 1));
  bench.start();
  bench.wait(kMillisecond);
  CHECK(bench.read(0x40000034) == 4095);
  bench.set("PA0", false);
  bench.wait(kMillisecond);
  CHECK(bench.read(0x40000034) == (circular ? 0 : 4095));
  CHECK(bench.warnings().empty());
}

TEST_CASE("An ADC with no power or no clock says so") {
  AdcBench bench;
  bench.modify(kAdc + 0x08, 0, 1);
  CHECK_THAT(bench.warnings(), contains("clear DEEPPWD"));
  bench.write(kAdc + 0x08, 1 << 28 | 1);
  CHECK_THAT(bench.warnings(), contains("set CKMODE"));
  CHECK(bench.read(kAdc) == 0);
}

TEST_CASE("EXTI latches the chosen edges of the port that SYSCFG names") {
  McuBench bench({"PA7", "PB7", "PA12"});
  bench.set_mode(kGpioA, 7, 0);
  bench.set_mode(kGpioB, 7, 0);
  bench.modify(kRcc + 0x60, 0, 1);
  bench.write(0x4001000C, 1 << 12);
  bench.write(kExti + 0x0C, 1 << 7);
  bench.write(kExti + 0x08, 1 << 12);
  bench.modify(kExti, 0, 1 << 7 | 1 << 12);

  bench.set("PA7", true);
  bench.set("PA7", false);
  bench.set("PB7", true);
  CHECK(bench.read(kExti + 0x14) == 0);
  bench.set("PB7", false);
  CHECK(bench.read(kExti + 0x14) == 1 << 7);
  CHECK(bench.read(kPendingIrqs) == 1 << 23);
  bench.write(kExti + 0x14, 1 << 7);
  CHECK(bench.read(kExti + 0x14) == 0);

  bench.write(kExti + 0x10, 1 << 12);
  CHECK(bench.read(kPendingIrqs + 4) == 1 << (40 - 32));
  CHECK(bench.warnings().empty());
  bench.set("PA12", true);
  CHECK_THAT(bench.warnings(), contains("PA12 (net PA12) is in analog mode"));
}

}  // namespace ledcade::test
