// The timers' inputs, their ways of counting, and their links to DMA and to each other.

#include "tests/stm32/io_bench.hpp"
#include "tests/support/catch.hpp"

namespace ledcade::test {
namespace {

constexpr Word kTim1 = 0x40012C00;
constexpr Word kTim2 = 0x40000000;
constexpr Word kTim15 = 0x40014000;
enum TimerRegister : Word {
  Cr1 = 0x00,
  Cr2 = 0x04,
  Smcr = 0x08,
  Dier = 0x0C,
  Sr = 0x10,
  Egr = 0x14,
  Ccmr1 = 0x18,
  Ccer = 0x20,
  Cnt = 0x24,
  Psc = 0x28,
  Arr = 0x2C,
  Rcr = 0x30,
  Ccr1 = 0x34,
  Ccr2 = 0x38,
  Bdtr = 0x44,
  Dcr = 0x48,
  Dmar = 0x4C,
  Or1 = 0x50,
};

// TIM1 and TIM2 count microseconds. TIM2 has PA0, PA1 and its ETR on PA5; TIM1 has PA8, PA9, its
// complement on PA7 and its break input on PA6.
struct TimerBench : IoBench {
  explicit TimerBench(std::uint64_t data = 0)
      : IoBench({"PA0", "PA1", "PA5", "PA6", "PA7", "PA8", "PA9"}, data) {
    for (const unsigned pin : {0, 1, 6, 7, 8, 9}) route(kGpioA, pin, 1);
    route(kGpioA, 5, 2);
    for (const Word timer : {kTim1, kTim2}) write_all(timer, {{Psc, 3}, {Egr, 1}, {Sr, 0}});
  }
  void wait_us(Time microseconds) { wait(microseconds * kMicrosecond); }
};

using Times = std::vector<Time>;

}  // namespace

TEST_CASE("A timer captures its count at an edge, and flags one that was not read") {
  TimerBench bench;
  bench.write_all(kTim2, {{Ccmr1, 1}, {Ccer, 1}, {Dier, 2}, {Cr1, 1}});
  bench.wait_us(70);
  bench.wave("PA0", {10, 20});
  CHECK((bench.read(kTim2 + Sr) == 2 && bench.irq_pending(28)));
  CHECK(bench.read(kTim2 + Ccr1) == 70);
  CHECK(bench.read(kTim2 + Sr) == 0);
  bench.wave("PA0", {5, 5, 5, 5});
  CHECK(bench.read(kTim2 + Sr) == 0x202);
  CHECK(bench.read(kTim2 + Ccr1) == 110);
  bench.write(kTim2 + Ccmr1, 0);
  CHECK_THAT(bench.warnings(), contains("CCMR1 (CC1S)"));
}

TEST_CASE("A capture follows its polarity, prescaler and filter") {
  const auto [ccmr, ccer, expected] = GENERATE(table<Word, Word, Word>({
      {0x01, 0x1, 140},  // the last rise
      {0x01, 0x3, 141},  // the last fall
      {0x05, 0x1, 100},  // every second rise
      {0x09, 0xB, 120},  // every fourth edge of either kind
      {0x31, 0x1, 102},  // a level must last 8 clocks
  }));
  TimerBench bench;
  bench.write_all(kTim2, {{Ccmr1, ccmr}, {Ccer, ccer}, {Cr1, 1}});
  bench.wave("PA0", {50, 50, 20, 20, 1, 20});
  CHECK(bench.read(kTim2 + Ccr1) == expected);
}

TEST_CASE("PWM input measures a period and a pulse, also after going back") {
  TimerBench bench;
  bench.write_all(kTim2, {{Ccmr1, 0x102}, {Ccer, 0x13}, {Smcr, 0x64}, {Cr1, 1}});
  bench.wave("PA1", {30, 70});
  Snapshot snapshot;
  const auto copy = [&](StateCopier copier) {
    bench.circuit.copy_state(copier);
    bench.mcu.copy_state(copier);
  };
  copy(StateCopier::saving_to(snapshot));
  bench.write_all(kTim2, {{Ccer, 0}, {Smcr, 0}});
  copy(StateCopier::restoring_from(snapshot));
  bench.wave("PA1", {25, 50});
  CHECK(bench.read(kTim2 + Ccr2) == 100);
  CHECK(bench.read(kTim2 + Ccr1) == 25);
  CHECK(bench.warnings().empty());
}

TEST_CASE("An encoder counts both ways and wraps at ARR") {
  const auto [mode, each_turn] = GENERATE(table<Word, Word>({{1, 2}, {2, 2}, {3, 4}}));
  TimerBench bench;
  bench.write_all(kTim2, {{Psc, 0}, {Arr, 99}, {Egr, 1}, {Ccmr1, 0x101}, {Smcr, mode}, {Cr1, 1}});
  const auto turn = [&](const char* leading, const char* trailing) {
    for (const bool level : {true, false}) {
      for (const char* pin : {leading, trailing}) {
        bench.set(pin, level);
        bench.wait_us(5);
      }
    }
  };
  turn("PA0", "PA1");
  CHECK((bench.read(kTim2 + Cnt) == each_turn && bench.read(kTim2 + Cr1) == 1));
  turn("PA1", "PA0");
  turn("PA1", "PA0");
  CHECK((bench.read(kTim2 + Cnt) == 100 - each_turn && bench.read(kTim2 + Cr1) == 0x11));
}

TEST_CASE("PWM counts down, or from the centre") {
  TimerBench bench;
  const auto start = [&](Word cr1) {
    bench.write_all(kTim2, {{Cr1, cr1},
                            {Arr, 8},
                            {Ccr1, 3},
                            {Egr, 1},
                            {Ccmr1, 0x60},
                            {Ccer, 1},
                            {Sr, 0},
                            {Cr1, cr1 | 1}});
  };
  SECTION("down") {
    start(0x10);
    bench.wait_us(20);
    CHECK(bench.read(kTim2 + Cnt) == 6);
    CHECK(bench.edges("PA0", true) == Times{5 * kMicrosecond, 14 * kMicrosecond});
    CHECK(bench.pulses("PA0") == Times{4000, 4000});
  }
  SECTION("centred, with the flag on the way down") {
    start(0x20);
    bench.wait_us(7);
    CHECK((bench.read(kTim2 + Sr) & 3) == 0);
    bench.wait_us(3);
    CHECK((bench.read(kTim2 + Cnt) == 6 && bench.read(kTim2 + Cr1) == 0x31));
    CHECK((bench.read(kTim2 + Sr) & 3) == 1);
    bench.wait_us(30);
    CHECK((bench.read(kTim2 + Sr) & 3) == 3);
    CHECK(bench.edges("PA0", true) == Times{0, 13 * kMicrosecond, 29 * kMicrosecond});
    CHECK(bench.pulses("PA0") == Times{3000, 6000, 6000});
  }
}

TEST_CASE("Two channels combine their comparisons") {
  const auto [cr1, ccmr, length] = GENERATE(table<Word, Word, Time>({
      {0x01, 0x16050, 4000},   // from 2 up, and below 6
      {0x21, 0x17070, 12000},  // from 2 on the way up to 6 on the way down
  }));
  TimerBench bench;
  bench.write_all(kTim2, {{Arr, 10}, {Ccr1, 2}, {Ccr2, 6}, {Ccmr1, ccmr}, {Ccer, 1}, {Cr1, cr1}});
  bench.wait_us(19);
  CHECK(bench.pulses("PA0").at(0) == length);
}

TEST_CASE("A timer counts outside edges, or while its gate is open") {
  const auto [smcr, pin, expected] = GENERATE(table<Word, const char*, Word>({
      {0x0057, "PA0", 4},    // TI1's rises
      {0x0047, "PA0", 8},    // both its edges
      {0x4000, "PA5", 4},    // ETR
      {0x5000, "PA5", 2},    // halved
      {0x0065, "PA1", 160},  // gated by TI2
  }));
  TimerBench bench;
  bench.write_all(kTim2, {{Psc, 0}, {Egr, 1}, {Smcr, smcr}, {Cr1, 1}});
  bench.wave(pin, {10, 7, 10, 7, 10, 7, 10, 7});
  CHECK(bench.read(kTim2 + Cnt) == expected);
  CHECK(bench.warnings().empty());
}

TEST_CASE("An edge starts one pulse, or lengthens it") {
  TimerBench bench;
  bench.write_all(kTim1, {{Arr, 29}, {Bdtr, 0x8000}, {Cr1, 8}});
  SECTION("after a delay") {
    bench.write_all(kTim1, {{Ccr1, 10}, {Ccmr1, 0x170}, {Ccer, 1}, {Smcr, 0x66}});
    bench.wave("PA9", {5, 15, 5, 75, 5, 95});
    CHECK(bench.edges("PA8", true) == Times{10 * kMicrosecond, 110 * kMicrosecond});
    CHECK(bench.pulses("PA8") == Times{20000, 20000});
  }
  SECTION("retriggered") {
    bench.write_all(kTim1, {{Ccmr1, 0x10110}, {Ccer, 1}, {Smcr, 0x10060}});
    bench.wave("PA9", {5, 15, 5, 75, 5, 95});
    CHECK(bench.pulses("PA8") == Times{50000, 30000});
  }
}

TEST_CASE("One timer clocks or gates another") {
  TimerBench bench;
  SECTION("TIM1's updates into TIM2") {
    bench.write_all(kTim1, {{Arr, 9}, {Rcr, 1}, {Egr, 1}, {Cr2, 0x20}, {Cr1, 1}});
    bench.write_all(kTim2, {{Psc, 0}, {Egr, 1}, {Smcr, 0x07}, {Cr1, 1}});
    bench.wait_us(105);
    CHECK(bench.read(kTim2 + Cnt) == 5);
  }
  SECTION("TIM2's reference into TIM1") {
    bench.write_all(kTim1, {{Smcr, 0x15}, {Cr1, 1}});
    bench.write_all(kTim2, {{Arr, 9}, {Ccr1, 3}, {Ccmr1, 0x60}, {Cr2, 0x40}, {Cr1, 1}});
    bench.wait_us(45);
    CHECK(bench.read(kTim1 + Cnt) == 15);
  }
  SECTION("a timer that this chip lacks") {
    bench.write(kTim15 + Smcr, 0x16);
    CHECK_THAT(bench.warnings(), contains("TIM15 waits for ITR1"));
  }
}

TEST_CASE("Complementary outputs leave a dead time, and a break turns both off") {
  const auto [dead_code, dead] =
      GENERATE(table<Word, Time>({{8, 2000}, {0x81, 32500}, {0xC1, 66000}, {0xE1, 132000}}));
  TimerBench bench;
  bench.write_all(kTim1, {{Arr, 999},
                          {Ccr1, 300},
                          {Ccmr1, 0x60},
                          {Bdtr, 0xF400 | dead_code},
                          {Ccer, 5},
                          {Dier, 0x80},
                          {Cr1, 1}});
  bench.wait_us(2200);
  CHECK(bench.pulses("PA8").at(1) == 300000 - dead);
  CHECK(bench.pulses("PA7").at(1) == 700000 - dead);
  bench.wave("PA6", {1000});
  CHECK(bench.edges("PA8", false).back() == 2200 * kMicrosecond);
  bench.modify(kTim1 + Bdtr, 0, 0x8000);
  CHECK((!bench.level("PA8") && !bench.level("PA7") && bench.irq_pending(24)));
  bench.set("PA6", false);
  bench.wait_us(1000);  // AOE brings them back at an update
  CHECK(bench.level("PA8"));
}

TEST_CASE("The next match may wrap round a counter that runs over its whole range") {
  TimerBench bench;
  bench.write_all(kTim1, {{Ccmr1, 0x30}, {Cr1, 1}, {Ccr1, 60000 + 10000}});
  CHECK((bench.read(kTim1 + Ccr1) == 70000 - 65536 && bench.warnings().empty()));
}

TEST_CASE("A timer whose periods change nothing has no alarm, and keeps its place") {
  TimerBench bench;
  bench.write_all(kTim1, {{Arr, 9}, {Ccmr1, 0x68}, {Ccer, 1}, {Bdtr, 0x8000}, {Cr1, 1}});
  bench.wait_us(1'000'004);
  CHECK((bench.circuit.scheduler.next_due() == kNever && bench.read(kTim1 + Cnt) == 4));
  SECTION("for a new duty") {
    bench.write(kTim1 + Ccr1, 3);
    bench.wait_us(10);
    CHECK(bench.edges("PA8", true) == Times{1'000'010 * kMicrosecond});
  }
  SECTION("for a flag that is cleared") {
    bench.write(kTim1 + Sr, 0);
    bench.wait_us(5);
    CHECK(bench.read(kTim1 + Sr) == 0);
    bench.wait_us(1);
    CHECK((bench.read(kTim1 + Sr) & 3) == 3);
  }
}

TEST_CASE("HAL's and LL's set-up of a basic timer touches registers that it lacks") {
  TimerBench bench;
  for (const Word offset : {Smcr, Ccer, Rcr}) bench.modify(0x40001000 + offset, 0xFFFF, 0);
  CHECK(bench.warnings().empty());
  bench.write(0x40001000 + Rcr, 1);
  CHECK_THAT(bench.warnings(), contains("TIM6->RCR"));
}

TEST_CASE("Preloaded outputs wait for a commutation") {
  TimerBench bench;
  bench.write_all(kTim1, {{Bdtr, 0x8000}, {Cr2, 1}, {Ccmr1, 0x50}, {Ccer, 1}, {Dier, 0x20}});
  CHECK_FALSE(bench.level("PA8"));
  bench.write(kTim1 + Egr, 0x20);
  CHECK((bench.level("PA8") && bench.irq_pending(26)));
}

TEST_CASE("DMA gives each period of PWM its own duty") {
  const auto [dier, channel] = GENERATE(table<Word, Word>({{0x200, 2}, {0x100, 6}}));
  TimerBench bench(0x00'07'03'03'07);
  bench.write_all(kTim1,
                  {{Arr, 9}, {Ccmr1, 0x68}, {Ccer, 1}, {Bdtr, 0x8000}, {Dier, dier}, {Cr1, 1}});
  SECTION("from bytes to half-words") {
    bench.start_dma({1, channel, 7, kTim1 + Ccr1, 5, 0x190});
    bench.wait_us(200);
    CHECK(bench.pulses("PA8") == Times{7000, 3000, 3000, 7000});
    CHECK(bench.warnings().empty());
  }
  SECTION("but the bus repeats a byte") {
    bench.start_dma({1, channel, 7, kTim1 + Ccr1, 1, 0x90});
    bench.wait_us(200);
    CHECK(bench.read(kTim1 + Ccr1) == 0x0707);
    CHECK_THAT(bench.warnings(), contains("widen PSIZE"));
  }
}

TEST_CASE("A DMA burst writes several registers at each update") {
  TimerBench bench(0x09'00'1D'05'00'13);
  bench.write_all(kTim2,
                  {{Arr, 9}, {Ccmr1, 0x68}, {Ccer, 1}, {Dcr, 0x20B}, {Dier, 0x100}, {Cr1, 0x81}});
  bench.start_dma({1, 2, 4, kTim2 + Dmar, 6, 0x290});
  bench.wait_us(99);
  CHECK(bench.edges("PA0", true) == Times{20 * kMicrosecond, 40 * kMicrosecond, 70 * kMicrosecond});
  CHECK(bench.pulses("PA0") == Times{5000, 9000, 9000});
  CHECK(bench.warnings().empty());
}

TEST_CASE("TIM16 measures LSI, and TIM2 counts a clock on its pin") {
  constexpr Word kTim16 = 0x40014400;
  TimerBench bench;
  bench.write(kRcc + 0x94, 1);
  bench.write_all(kTim16, {{Or1, 1}, {Ccmr1, 0x0D}, {Ccer, 1}, {Cr1, 1}});
  REQUIRE(bench.wait_for_bits(kTim16 + Sr, 2));
  const Word first = bench.read(kTim16 + Ccr1);
  REQUIRE(bench.wait_for_bits(kTim16 + Sr, 2));
  CHECK(bench.read(kTim16 + Ccr1) - first == 1000);  // 8 periods of 32 kHz

  bench.circuit.nets.drive_clock(bench.wiring["PA5"], Clock(bench.circuit.now(), 200'000));
  bench.write_all(kTim2, {{Psc, 0}, {Egr, 1}, {Smcr, 0x4000}, {Cr1, 1}});
  bench.wait_us(1000);
  CHECK(bench.read(kTim2 + Cnt) == 100);
}

TEST_CASE("A timer says how long its count stays, and which input has no pin") {
  TimerBench bench;
  const stm32::Peripheral& timer =
      **std::ranges::find(bench.mcu.peripherals(), "TIM2", &stm32::Peripheral::name);
  CHECK(timer.settled(Cnt));
  bench.set_mode(kGpioA, 0, 0);
  bench.write_all(kTim2, {{Arr, 999}, {Ccmr1, 1}, {Ccer, 1}, {Cr1, 1}});
  bench.wait(2300 * kNanosecond);
  CHECK((timer.steady_until(Cnt) == 3 * kMicrosecond && !timer.settled(Cnt)));
  bench.wait(60 * kMillisecond);
  CHECK_THAT(bench.warnings(), contains("TIM2_CH1 reaches no wire"));
}

}  // namespace ledcade::test
