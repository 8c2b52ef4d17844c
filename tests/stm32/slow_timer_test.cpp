// The RTC and the low-power timers.

#include <chrono>

#include "tests/support/catch.hpp"
#include "tests/support/power_bench.hpp"

namespace ledcade::test {
namespace {

constexpr Time kLseCycle = kSecond / 32768 + 1;

class RtcBench : public PowerBench {
 public:
  RtcBench() { start_rtc(); }

  void set_calendar(Word time, Word date, Word format = 0) {
    write(kRtc + 0x0C, ~0U);
    wait(kSecond / 64);
    write(kRtc + 0x08, format);
    write(kRtc, time);
    write(kRtc + 0x04, date);
    modify(kRtc + 0x0C, 0x80, 0);
  }
  std::pair<Word, Word> calendar() {
    const Word time = read(kRtc);
    return {time, read(kRtc + 4)};
  }
  // Checks that the flag comes after this long, and clears it.
  void expect_flag_after(Word flag, Time time) {
    wait(time - kMicrosecond);
    CHECK((read(kRtc + 0x0C) & flag) == 0);
    wait(kMicrosecond);
    CHECK((read(kRtc + 0x0C) & flag) != 0);
    write(kRtc + 0x0C, ~flag & ~0x80U);
  }
};

class LptimBench : public PowerBench {
 public:
  static constexpr Word kTimer = 0x40007C00;

  LptimBench() : PowerBench({"PA14", "PB5", "PB6", "PB7"}) {
    modify(kRcc + 0x58, 0, 1U << 31);
    for (const unsigned pin : {5, 6, 7}) route(kGpioB, pin, 1);
    route(kGpioA, 14, 1);
  }
  void start(Word cfgr, Word compare, Word reload, Word how = 4) {
    write(kTimer + 0x0C, cfgr);
    write(kTimer + 0x10, 1);
    write(kTimer + 0x18, reload);
    write(kTimer + 0x14, compare);
    wait(kMillisecond);
    CHECK(read(kTimer) == 0x18);
    write(kTimer + 4, 0x18);
    write(kTimer + 0x10, how | 1);
  }
  void pulse(const char* pin, Time width = 10 * kMicrosecond) {
    for (const bool level : {true, false}) {
      set(pin, level);
      wait(width);
    }
  }
  Word count() { return read(kTimer + 0x1C); }
};

Word bcd(unsigned number) {
  return number / 10 << 4 | number % 10;
}

}  // namespace

TEST_CASE_METHOD(RtcBench, "The RTC's calendar agrees with the standard library's, with no alarm") {
  namespace chrono = std::chrono;
  const auto as_register = [](chrono::sys_days day) {
    const chrono::year_month_day date(day);
    return bcd(static_cast<int>(date.year()) % 100) << 16 |
           chrono::weekday(day).iso_encoding() << 13 |
           bcd(static_cast<unsigned>(date.month())) << 8 | bcd(static_cast<unsigned>(date.day()));
  };
  const chrono::sys_days first = chrono::year(2023) / 1 / 1;
  for (chrono::sys_days day = first; day < first + chrono::days(731); day += chrono::days(1)) {
    set_calendar(0x235958, as_register(day));
    wait(3 * kSecond);
    if (calendar() != std::pair<Word, Word>(1, as_register(day + chrono::days(1))))
      FAIL("after " << std::hex << as_register(day));
  }
  set_calendar(0, as_register(first));
  CHECK(at_rest());
  wait(kSecond * (20 * 86400 + 3723) + kSecond / 4);
  CHECK(read(kRtc + 0x28) == 191);
  CHECK(calendar() == std::pair<Word, Word>(0x010203, as_register(first + chrono::days(20))));
  CHECK(read(kRtc + 0x0C) == 0x37);
  CHECK(warnings().empty());
}

TEST_CASE_METHOD(RtcBench, "The RTC keeps twelve hours, shifts, and is calibrated") {
  set_calendar(0x115959, 0x2101, 0x40);
  wait(kSecond);
  CHECK(calendar().first == 0x520000);
  modify(kRtc + 0x08, 0, 1 << 16);
  CHECK(calendar().first == 0x410000);
  write(kRtc + 0x2C, 1U << 31 | 64);
  CHECK(read(kRtc + 0x28) == 255 + 64);
  CHECK(calendar().first == 0x410001);

  // 488.5 ppm fast.
  set_calendar(0, 0x2101);
  write(kRtc + 0x3C, 1 << 15);
  wait(36000 * kSecond);
  CHECK(calendar().first == 0x100017);
  CHECK(warnings().empty());
}

TEST_CASE("An RTC alarm comes when its unmasked fields match") {
  // From 02:20:00 on Monday the 1st: ALRMBR, ALRMBSSR, and the first two waits in 1/256 s.
  const auto [fields, subseconds, first, next] = GENERATE(table<Word, Word, Time, Time>({
      {0x80808080, 0, 256, 256},
      {0x80808030, 0, 256 * 30, 256 * 60},
      {0x80021905, 0, 256 * (86400 - 55), 256 * 86400},
      {0x43022000, 0, 256 * 2 * 86400, 256 * 7 * 86400},
      {0x02800080, 0, 256 * (86400 - 8400), 256},
      {0x80808080, 4 << 24 | 5, 10, 16},
      {0x80808002, 15 << 24 | 55, 256 * 2 + 200, 256 * 60},
  }));
  RtcBench bench;
  bench.write(RtcBench::kRtc + 0x20, fields);
  bench.write(RtcBench::kRtc + 0x48, subseconds);
  bench.write(RtcBench::kExti, 1 << 18);
  bench.write(RtcBench::kExti + 0x08, 1 << 18);
  bench.set_calendar(0x022000, 0x242101);
  bench.write(RtcBench::kRtc + 0x08, 1 << 13 | 1 << 9);
  CAPTURE(fields);
  bench.expect_flag_after(1 << 9, first * (kSecond / 256));
  CHECK(bench.pending(41));
  bench.expect_flag_after(1 << 9, next * (kSecond / 256));
  CHECK(bench.warnings().empty());
}

TEST_CASE("The RTC's wake-up timer repeats at each of its rates") {
  const auto [choice, reload, period] =
      GENERATE(table<Word, Word, Time>({{0, 0xFFFF, 32 * kSecond},
                                        {3, 4095, kSecond / 4},
                                        {4, 2, 3 * kSecond},
                                        {6, 0, 65537 * kSecond}}));
  RtcBench bench;
  bench.write(RtcBench::kRtc + 0x14, reload);
  bench.write(RtcBench::kRtc + 0x08, 1 << 10 | choice);
  bench.expect_flag_after(1 << 10, period);
  bench.wait(3 * period);
  CHECK(bench.at_rest());
  bench.write(RtcBench::kRtc + 0x0C, 0);
  bench.expect_flag_after(1 << 10, period);
  CHECK(bench.warnings().empty());
}

TEST_CASE_METHOD(RtcBench, "Each misuse of the RTC says what to change") {
  std::string complaint;
  SECTION("locked") {
    write(kRtc + 0x24, 0xFF);
    write(kRtc + 0x0C, ~(1U << 10));
    CHECK(warnings().empty());
    write(kRtc + 0x0C, ~0U);
    complaint = "RTC->WPR";
  }
  SECTION("set before INITF") {
    write(kRtc + 0x0C, ~0U);
    write(kRtc, 0x120000);
    CHECK(read(kRtc) == 0);
    complaint = "wait for INITF";
  }
  SECTION("not BCD") {
    set_calendar(45, 0x2101);
    complaint = "BCD";
  }
  SECTION("the timer changed too soon") {
    write(kRtc + 0x08, 1 << 10);
    write(kRtc + 0x08, 0);
    write(kRtc + 0x14, 5);
    wait(2 * kLseCycle);
    CHECK(read(kRtc + 0x14) == 0xFFFF);
    CHECK((read(kRtc + 0x0C) & 4) != 0);
    complaint = "WUTWF";
  }
  SECTION("the date never read") {
    read(kRtc + 0x28);
    wait(5 * kSecond);
    CHECK(calendar().first == 0);
    CHECK(calendar().first == 5);
    complaint = "HAL_RTC_GetDate";
  }
  SECTION("no EXTI line") {
    write(0xE000E100, 1 << 3);
    write(kRtc + 0x08, 1 << 14 | 1 << 10);
    wait(33 * kSecond);
    CHECK_FALSE(pending(3));
    complaint = "RTC_WKUP_IRQHandler is not called, as its request passes through EXTI line 20";
  }
  SECTION("no clock") {
    modify(kBdcr, 1 << 15, 0);
    write(kRtc + 0x0C, ~0U);
    complaint = "set RTCEN";
  }
  CHECK(circuit.warnings.all().size() == 1);
  CHECK_THAT(warnings(), contains(complaint));
}

TEST_CASE_METHOD(LptimBench, "A low-power timer makes PWM, one pulse, or one edge") {
  // 4 MHz over 4: a step is 1 µs.
  const auto [wave, how, rises, falls] = GENERATE(table<Word, Word, std::size_t, std::size_t>(
      {{0, 4, 10, 10}, {0, 2, 1, 1}, {1 << 20, 2, 1, 0}}));
  start(2 << 9 | wave, 24, 99, how);
  const Time from = circuit.now();
  wait(1010 * kMicrosecond);
  REQUIRE(edges("PA14", true).size() == rises);
  REQUIRE(edges("PA14", false).size() == falls);
  for (std::size_t n = 0; n < falls; ++n) {
    CHECK(edges("PA14", true)[n] - from == static_cast<Time>(100 * n + 25) * kMicrosecond);
    CHECK(edges("PA14", false)[n] - from == static_cast<Time>(100 * n + 100) * kMicrosecond);
  }
  CHECK(count() == (how == 4 ? 10 : 0));
  CHECK(read(kTimer) == 3);
  CHECK(warnings().empty());
}

TEST_CASE("A low-power timer on LSI counts through Stop 2, unless it is LPTIM2") {
  const bool first = GENERATE(true, false);
  const Word timer = first ? 0x40007C00 : 0x40009400;
  PowerBench bench;
  bench.modify(PowerBench::kCsr, 0, 1);
  bench.wait(80 * kMicrosecond);
  bench.modify(kRcc + 0x58, 0, 1U << 31);
  bench.modify(kRcc + 0x5C, 0, 1 << 5);
  bench.write(kRcc + 0x88, 5 << 18);
  bench.write(timer + 0x08, 2);
  bench.write(timer + 0x10, 1);
  bench.write(timer + 0x18, 31999);
  bench.write(timer + 0x10, 5);
  bench.sleep_deeply(2);
  bench.wait(999 * kMillisecond);
  CHECK_FALSE(bench.pending(65));
  bench.wait(60 * kSecond + 251 * kMillisecond);
  CHECK(bench.pending(first ? 65 : 66) == first);
  CHECK(bench.read(timer + 0x1C) == (first ? 8000 : 0));
  CHECK(bench.at_rest());
  CHECK(bench.warnings().empty());
}

TEST_CASE_METHOD(LptimBench,
                 "A low-power timer counts pulses, less the first five of an outside clock") {
  // The last has a filter of 8 cycles, which is 2 µs.
  const auto [cfgr, counted] = GENERATE(
      table<Word, Word>({{1 << 23, 21}, {1 << 23 | 4, 42}, {1, 16}, {1 << 23 | 3 << 3, 20}}));
  start(cfgr, 0, 1000);
  pulse("PB5", kMicrosecond);
  wait(10 * kMicrosecond);
  for (int n = 0; n < 20; ++n) pulse("PB5");
  CHECK(count() == counted);
  CHECK(warnings().empty());
}

TEST_CASE_METHOD(LptimBench,
                 "A low-power timer's trigger starts it, and with TIMOUT starts it again") {
  start(1 << 19 | 1 << 17, 4000, 0xFFFF);
  wait(5 * kMillisecond);
  CHECK(count() == 0);
  for (int n = 0; n < 5; ++n) pulse("PB6", 450 * kMicrosecond);
  CHECK(read(kTimer) == 4);
  wait(101 * kMicrosecond);
  CHECK(read(kTimer) == 5);
}

TEST_CASE_METHOD(LptimBench, "LPTIM1 follows an encoder both ways") {
  start(1 << 24 | 4, 50, 99);
  const auto turn = [&](const char* leading, const char* trailing) {
    for (const bool level : {true, false}) {
      for (const char* pin : {leading, trailing}) {
        set(pin, level);
        wait(10 * kMicrosecond);
      }
    }
  };
  turn("PB5", "PB7");
  CHECK(count() == 4);
  turn("PB7", "PB5");
  turn("PB7", "PB5");
  CHECK(count() == 96);
  CHECK((read(kTimer) & 0x60) == 0x40);
}

TEST_CASE_METHOD(LptimBench, "A low-power timer's registers each have their time") {
  write(kTimer + 0x18, 500);
  write(kTimer + 0x10, 5);
  wait(kMillisecond);
  CHECK(read(kTimer + 0x18) == 1);
  CHECK(read(kTimer) == 0);
  write(kTimer + 0x08, 2);
  write(kTimer + 0x14, 1);
  write(kTimer + 0x14, 2);
  CHECK_THAT(warnings(), contains("ARR is changed while ENABLE is clear") &&
                             contains("started before it is enabled") &&
                             contains("IER is changed while ENABLE is set") && contains("CMPOK"));
}

}  // namespace ledcade::test
