// The oscillators, the power modes, the watchdogs and the option bytes, by RM0394 and the data
// sheet.

#include "tests/support/catch.hpp"
#include "tests/support/power_bench.hpp"
#include "tests/support/project.hpp"

namespace ledcade::test {
namespace {

class ClockBench : public PowerBench {
 public:
  using PowerBench::PowerBench;
  static constexpr Word kIwdg = 0x40003000;
  static constexpr Word kWwdg = 0x40002C00;
  static constexpr Word kCrs = 0x40006000;

  // From MSI at 4 MHz, or from what `pllcfgr` says.
  void run_at_80_mhz(Word pllcfgr = 0x01002801) {
    modify(kFlash, 0, 4);
    write(kRcc + 0x0C, pllcfgr);
    modify(kRcc, 0, 1 << 24);
    wait(20 * kMicrosecond);
    modify(kRcc + 0x08, 0, 3);
  }
  // It expires after 100 ms.
  void start_iwdg() {
    write(kIwdg, 0xCCCC);
    write(kIwdg, 0x5555);
    write(kIwdg + 4, 3);
    write(kIwdg + 8, 99);
    wait(kMillisecond);
    write(kIwdg, 0xAAAA);
  }
  void unlock_flash() {
    write(kFlash + 0x08, 0x45670123);
    write(kFlash + 0x08, 0xCDEF89AB);
  }
  void store_option(Word offset, Word value) {
    unlock_flash();
    write(kFlash + 0x0C, 0x08192A3B);
    write(kFlash + 0x0C, 0x4C5D6E7F);
    write(kFlash + offset, value);
    modify(kFlash + 0x14, 0, 1 << 17);
    wait(25 * kMillisecond);
  }
  void launch_options() {
    modify(kFlash + 0x14, 0, 1 << 27);
    wait(25 * kMicrosecond);
    feed_pwr();
  }
  // Checks that the next reset comes after this long, to within a cycle of LSI.
  void expect_reset_after(Time time) {
    const int before = mcu.resets();
    wait(time - 32 * kMicrosecond);
    CHECK(mcu.resets() == before);
    wait(64 * kMicrosecond);
    CHECK(mcu.resets() == before + 1);
  }
};

}  // namespace

TEST_CASE_METHOD(ClockBench,
                 "The clock set-up that CubeMX writes locks MSI to LSE, and has no warning") {
  CHECK(read(kPwr) == 0x200);
  open_backup_domain();
  modify(kBdcr, 0, 1);
  modify(kRcc, 0, 4);
  CHECK((read(kRcc) & 4) == 0);
  wait(100 * kMillisecond);
  CHECK(read(kBdcr) == 1);
  wait(200 * kMillisecond);
  CHECK(read(kBdcr) == 3);
  run_at_80_mhz();
  modify(kRcc, 0, 4);
  CHECK(hclk() == 20 * 122 * 32768);
  modify(kBdcr, 1, 0);
  CHECK(hclk() == 80'000'000);
  CHECK(warnings().empty());
}

TEST_CASE_METHOD(ClockBench,
                 "MSI locked to LSE has the data sheet's rates, and needs no more wait states") {
  start_lse();
  const std::array<Word, 12> kilohertz{98,   196,  393,   786,   1015,  1998,
                                       3997, 7995, 15990, 23986, 32014, 48005};
  for (Word range = 0; range < 12; ++range) {
    write(kFlash, range < 9 ? 0 : range < 11 ? 1 : 2);
    modify(kRcc, 0xF0, range << 4 | 0xC);
    CHECK(hclk() / 1000 == kilohertz[range]);
  }
  CHECK(warnings().empty());
}

TEST_CASE("HSE takes the clock on PA0, or the ST-LINK's if that has no wire") {
  const auto start = [](ClockBench& bench, Word bypass) {
    bench.modify(kRcc, 0, bypass);
    bench.modify(kRcc, 0, 1 << 16);
    bench.wait(10 * kMicrosecond);
    return (bench.read(kRcc) & 1 << 17) != 0;
  };
  SECTION("no wire") {
    ClockBench bench;
    CHECK(start(bench, 1 << 18));
    bench.run_at_80_mhz(0x01001403);
    bench.modify(kRcc, 1 << 16, 0);
    CHECK(bench.hclk() == 80'000'000);
    CHECK(bench.warnings().empty());
  }
  SECTION("a clock") {
    ClockBench bench{"PA0"};
    bench.circuit.nets.drive_clock(bench.wiring["PA0"], Clock(0, 24'000'000));
    CHECK(start(bench, 1 << 18));
    bench.modify(kRcc + 0x08, 0, 2);
    CHECK(bench.hclk() == 12'000'000);
  }
  SECTION("another wire") {
    ClockBench bench{"PA0"};
    CHECK_FALSE(start(bench, 1 << 18));
    CHECK_THAT(bench.warnings(), contains("PA0 has no clock"));
  }
  SECTION("a crystal") {
    ClockBench bench;
    CHECK_FALSE(start(bench, 0));
    CHECK_THAT(bench.warnings(), contains("no pins for its crystal"));
  }
}

TEST_CASE_METHOD(ClockBench, "PLLSAI1 feeds the ADC and the RNG, and tells when it has locked") {
  write(kRcc + 0x0C, 1);
  write(kRcc + 0x10, 24 << 8 | 1 << 20 | 1 << 24 | 1 << 25);
  write(kRcc + 0x88, 1 << 26 | 1 << 28);
  write(kRcc + 0x18, 1 << 6);
  modify(kRcc, 0, 1 << 26);
  CHECK(mcu.clocks().adc == 0);
  CHECK(wait_for_bits(kRcc, 1 << 27));
  CHECK(mcu.clocks().rng == 48'000'000);
  CHECK(mcu.clocks().adc == 24'000'000);
  CHECK(read(kRcc + 0x1C) == 1 << 6);
  CHECK(pending(5));
  write(kRcc + 0x20, 1 << 6);
  CHECK(read(kRcc + 0x1C) == 0);
  CHECK(warnings().empty());
  write(kRcc + 0x0C, 0x2802);
  CHECK(read(kRcc + 0x0C) == 0x2801);
  CHECK_THAT(warnings(), contains("clear PLLSAI1ON"));
}

TEST_CASE("The backup domain needs DBP, and outlives a reset") {
  ClockBench bench{"PA2"};
  bench.write(ClockBench::kBdcr, 1);
  bench.write(ClockBench::kRtc + 0x50, 7);
  CHECK(bench.read(ClockBench::kBdcr) + bench.read(ClockBench::kRtc + 0x50) == 0);
  CHECK(bench.circuit.warnings.all().size() == 2);
  CHECK_THAT(bench.warnings(), contains("DBP in PWR->CR1"));

  bench.start_rtc();
  bench.write(ClockBench::kRtc + 0xCC, 7);
  bench.modify(ClockBench::kBdcr, 0x300, 0x200 | 3 << 24);
  CHECK_THAT(bench.warnings(), contains("BDRST"));
  bench.mcu.reset();
  bench.wait(3 * kSecond);
  CHECK(bench.read(ClockBench::kBdcr) == 0x03008103);
  CHECK(bench.circuit.nets.clock_on(bench.wiring["PA2"]).hz() / 2 == 32768);
  CHECK(bench.read(ClockBench::kRtc) == 3);
  CHECK(bench.read(ClockBench::kRtc + 0xCC) == 7);

  bench.open_backup_domain();
  bench.write(ClockBench::kBdcr, 1 << 16);
  bench.write(ClockBench::kBdcr, 0);
  CHECK(bench.read(ClockBench::kBdcr) + bench.read(ClockBench::kRtc) +
            bench.read(ClockBench::kRtc + 0xCC) ==
        0);
}

TEST_CASE("Voltage range 2 and the low-power regulator limit the clock") {
  // PWR_CR1, MSI's range and the wait states.
  const auto [power, range, latency, complaint] =
      GENERATE(table<Word, Word, Word, std::string>({{0x400, 9, 3, ""},
                                                     {0x400, 8, 2, ""},
                                                     {0x400, 7, 0, "range 2 the flash needs 1"},
                                                     {0x400, 10, 3, "limit is 26 MHz"},
                                                     {0x4200, 5, 0, ""},
                                                     {0x4200, 6, 0, "limit is 2 MHz"}}));
  ClockBench bench;
  bench.write(ClockBench::kFlash, latency);
  bench.modify(kRcc, 0xF0, 8);
  bench.write(ClockBench::kPwr, power);
  bench.modify(kRcc, 0, range << 4);
  CHECK(bench.circuit.warnings.all().size() == (complaint.empty() ? 0 : 1));
  CHECK_THAT(bench.warnings(), contains(complaint));
  bench.write(ClockBench::kPwr, 0x200);
  CHECK((bench.read(ClockBench::kPwr + 0x14) & 0x600) == (power == 0x400 ? 0x400 : 0x200));
  bench.wait(50 * kMicrosecond);
  CHECK((bench.read(ClockBench::kPwr + 0x14) & 0x600) == 0);
}

TEST_CASE_METHOD(ClockBench,
                 "Resetting every peripheral, as HAL_DeInit does, spares the flash and the RTC") {
  start_rtc();
  run_at_80_mhz();
  for (const Word value : {~0U, 0U}) {
    for (const Word offset : {0x28, 0x2C, 0x30, 0x38, 0x3C, 0x40}) write(kRcc + offset, value);
  }
  CHECK((read(kFlash) & 7) == 4);
  CHECK(mcu.clocks().rtc == 32768);
  CHECK(warnings().empty());
}

TEST_CASE_METHOD(ClockBench, "The factory's values are those of the data sheet") {
  CHECK(read(0x1FFF75E0, 2) == 256);
  CHECK((read(0x1FFF7500) & 0x1F) == 8);
  CHECK(read(0x1FFF75AA, 2) * 3000 / 4095 == 1211);
  CHECK(read(0x1FFF75A8, 2) * 3000 / 4095 == 759);
  CHECK(read(0x1FFF75CA, 2) * 3000 / 4095 == 1010);
  CHECK(read(0x1FFF7590) != read(0x1FFF7594));
  CHECK(warnings().empty());
}

TEST_CASE_METHOD(ClockBench, "In sleep a timer runs only with its sleep-mode enable") {
  modify(kRcc + 0x58, 0, 1);
  write(0x40000000, 1);
  for (const Word cleared : {0, 1}) {
    modify(kRcc + 0x78, cleared, 0);
    mcu.sleep_control().core_sleeps(false);
    wait(kMillisecond);
    mcu.sleep_control().core_wakes();
    CHECK(read(0x40000024) == 4000);
  }
}

TEST_CASE("Stop halts the fast clocks, and the chip wakes on MSI or HSI16") {
  const Word mode = GENERATE(0, 1, 2);
  const bool on_hsi = GENERATE(false, true);
  ClockBench bench;
  bench.run_at_80_mhz();
  bench.modify(kRcc + 0x08, 0, on_hsi ? 1 << 15 : 0);
  bench.modify(kRcc + 0x58, 0, 1);
  bench.write(0x40000000, 1);
  bench.sleep_deeply(mode);
  bench.wait(kSecond);
  bench.mcu.sleep_control().core_wakes();
  CHECK(bench.hclk() == 0);
  bench.wait(10 * kMicrosecond);
  CHECK(bench.hclk() == (on_hsi ? 16'000'000 : 4'000'000));
  CHECK(bench.read(kRcc) == (on_hsi ? 0x560 : 0x63));
  CHECK((bench.read(kRcc + 0x08) & 15) == (on_hsi ? 5 : 0));
  CHECK(bench.read(kRcc + 0x0C) == 0x01002801);
  CHECK(bench.read(0x40000024) < 100);
  CHECK(bench.warnings().empty());
}

TEST_CASE_METHOD(ClockBench, "Stop warns of what would keep the chip awake, or asleep") {
  SECTION("a pending line") {
    write(kExti, 1 << 3);
    write(kExti + 0x10, 1 << 3);
    sleep_deeply(1);
    CHECK(hclk() == 4'000'000);
    CHECK_THAT(warnings(), contains("EXTI line 3 is pending"));
  }
  SECTION("a masked line") {
    modify(kExti, 1 << 27, 0);
    write(0xE000E104, 1 << (38 - 32));
    sleep_deeply(1);
    write(0xE000E204, 1 << (38 - 32));
    mcu.sleep_control().core_wakes();
    CHECK_THAT(warnings(), contains("USART2_IRQHandler") && contains("bit 27 in EXTI->IMR1"));
  }
}

TEST_CASE("Standby and Shutdown leave only pulls on the pins, and end with a reset") {
  const bool standby = GENERATE(true, false);
  ClockBench bench{"PA0", "PB0", "PB1"};
  bench.set_mode(kGpioB, 0, 1);
  bench.write(kGpioB + 0x14, 1);
  bench.modify(kRcc, 0, 8);
  bench.write(ClockBench::kCsr, 1 << 23 | 7 << 8);
  bench.write(ClockBench::kPwr + 0x24, 1);
  bench.write(ClockBench::kPwr + 0x28, 2);
  bench.write(ClockBench::kPwr + 0x08, 1 << 10 | 1);
  bench.sleep_deeply(standby ? 3 : 4);
  bench.wait(kSecond);
  CHECK(bench.hclk() == 0);
  CHECK(bench.circuit.nets.floating(bench.wiring["PB0"]));
  CHECK(bench.level("PB1"));

  bench.set("PA0", true);
  bench.wait(100 * kMicrosecond);
  CHECK(bench.hclk() == (standby ? 8'000'000 : 0));
  bench.wait(200 * kMicrosecond);
  bench.feed_pwr();
  CHECK(bench.hclk() == (standby ? 8'000'000 : 4'000'000));
  CHECK(bench.read(ClockBench::kPwr + 0x10) == (standby ? 0x101 : 0));
  CHECK(bench.read(ClockBench::kPwr + 0x08) == (standby ? 0x401 : 0x8000));
  CHECK(bench.reset_flags() == (standby ? 0 : 0x0C));
  CHECK(bench.read(kRcc + 0x4C) == 0);
  CHECK(bench.warnings().empty());
}

TEST_CASE("A wake-up pin that floats, or whose flag is still set, gives a warning") {
  ClockBench bench{"PA2"};
  bench.write(ClockBench::kPwr + 0x0C, 8);
  bench.write(ClockBench::kPwr + 0x08, 8);
  const bool pressed = GENERATE(false, true);
  if (pressed) bench.set("PA2", true);
  if (pressed) bench.set("PA2", false);
  bench.wait(kMicrosecond);
  bench.sleep_deeply(3);
  bench.wait(kMillisecond);
  CHECK((bench.hclk() != 0) == pressed);
  CHECK_THAT(bench.warnings(), contains(pressed ? "PWR->SCR" : "PA2 (net PA2) floats"));
}

TEST_CASE_METHOD(ClockBench, "The RTC's timer ends Standby, and so does a reset") {
  start_rtc();
  write(kRtc + 0x14, 2047);
  write(kRtc + 0x08, 1 << 14 | 1 << 10);
  sleep_deeply(3);
  wait(999 * kMillisecond);
  CHECK(hclk() == 0);
  const bool by_reset = GENERATE(false, true);
  if (by_reset) mcu.reset();
  wait(by_reset ? 0 : 2 * kMillisecond);
  feed_pwr();
  CHECK(read(kPwr + 0x10) == (by_reset ? 0x100 : 0x8100));
  CHECK(hclk() == 4'000'000);
  CHECK(warnings().empty());
}

TEST_CASE_METHOD(ClockBench,
                 "The independent watchdog resets the chip unless it is refreshed in time") {
  write(kCsr, 1 << 23);
  start_iwdg();
  CHECK((read(kCsr) & 3) == 2);
  CHECK(mcu.bus().will_reset_chip());
  wait(90 * kMillisecond);
  write(kIwdg, 0xAAAA);
  SECTION("running") {}
  SECTION("in Stop 2") {
    sleep_deeply(2);
  }
  expect_reset_after(100 * kMillisecond);
  CHECK(reset_flags() == 0x24);
  CHECK_FALSE(mcu.bus().will_reset_chip());
  CHECK(warnings().empty());

  write(kIwdg, 0xCCCC);
  expect_reset_after(512 * kMillisecond + 80 * kMicrosecond);
  CHECK_THAT(warnings(), contains("IWDG resets the chip again, as it is not refreshed for 512 ms"));
}

TEST_CASE_METHOD(ClockBench, "The independent watchdog has a key, a window, and runs in Standby") {
  start_iwdg();
  SECTION("key") {
    write(kIwdg + 8, 5);
    CHECK(read(kIwdg + 8) == 99);
    CHECK_THAT(warnings(), contains("0x5555"));
  }
  SECTION("window") {
    write(kIwdg, 0x5555);
    write(kIwdg + 0x10, 40);
    CHECK(read(kIwdg + 0x0C) == 4);
    for (const Time pause : {61, 99, 57}) {
      CHECK(mcu.resets() == 0);
      wait(pause * kMillisecond);
      write(kIwdg, 0xAAAA);
      wait(0);
    }
    CHECK(mcu.resets() == 1);
  }
  SECTION("Standby") {
    sleep_deeply(3);
    expect_reset_after(100 * kMillisecond);
    feed_pwr();
    CHECK(read(kPwr + 0x10) == 0x100);
    CHECK(reset_flags() == 0x2C);
  }
}

TEST_CASE_METHOD(
    ClockBench, "The window watchdog warns a step before its reset, and refuses an early refresh") {
  constexpr Time kStep = 2048 * kMicrosecond;  // 4096 times 2, at 4 MHz
  modify(kRcc + 0x58, 0, 1 << 11);
  write(kWwdg, 0xFF);
  write(kWwdg + 4, 1 << 9 | 1 << 7 | 0x50);
  SECTION("in time") {
    wait((0x7F - 0x50) * kStep);
    CHECK(read(kWwdg) == 0xD0);
    write(kWwdg, 0x45);
    wait(5 * kStep - 1);
    CHECK_FALSE(pending(0));
    wait(1);
    CHECK(pending(0));
    CHECK(read(kWwdg + 8) == 1);
    expect_reset_after(kStep);
  }
  SECTION("early") {
    wait((0x7F - 0x51) * kStep);
    write(kWwdg, 0x7F);
    wait(0);
  }
  CHECK(reset_flags() == 0x4C);
}

TEST_CASE_METHOD(ClockBench, "Option bytes count once they are loaded, and protect pages") {
  // A page's number has 7 bits, and the HAL leaves the eighth as it finds it.
  store_option(0x2C, (read(kFlash + 0x2C) & ~0x007F007FU) | 28 << 16 | 24);
  CHECK(read(0x1FFF7818) == 0xFF1CFF98);
  CHECK(read(0x1FFF781C) == 0x00E30067);
  const bool loaded = GENERATE(false, true);
  if (loaded) launch_options();
  CHECK(reset_flags() == (loaded ? 0x0E : 0x0C));
  mcu.reset();
  unlock_flash();
  for (const Word page : {23, 24, 28, 29}) {
    write(kFlash + 0x10, 0xFFFF);
    write(kFlash + 0x14, 2 | page << 3 | 1 << 16);
    CHECK((read(kFlash + 0x10) & 0x10) == (loaded && (page == 24 || page == 28) ? 0x10 : 0));
  }
  CHECK(warnings().empty() != loaded);
}

TEST_CASE_METHOD(ClockBench,
                 "Option bytes start the watchdog, freeze it in Stop, and forbid Standby") {
  write(kFlash + 0x20, 0);
  CHECK_THAT(warnings(), contains("OPTKEYR"));
  store_option(0x20, read(kFlash + 0x20) & ~(1U << 16 | 1U << 17 | 1U << 13));
  launch_options();
  sleep_deeply(1);
  wait(kSecond);
  CHECK(mcu.resets() == 1);
  mcu.sleep_control().core_wakes();
  wait(513 * kMillisecond);
  CHECK(mcu.resets() == 2);
  feed_pwr();
  sleep_deeply(3);
  wait(kMillisecond);
  CHECK(reset_flags() == 0xAE);
}

TEST_CASE("Firmware goes on after Stop, and starts afresh after Standby and after its watchdog") {
  const Project project;
  project.write_firmware(R"(int ticks, starts;
    void SysTick_Handler(void) { ++ticks; }
    void RTC_WKUP_IRQHandler(void) { REG(0x4000280C) = 0; REG(0x40010414) = 1 << 20; }
    int main(void) {
      REG(0x40021058) |= 1 << 28;
      printf("%d:%x,%x ", ++starts, REG(0x40007010), REG(0x40021094) >> 24);
      printf("%d%d ", REG(0x20000000) == 7, REG(0x10000000) == 7);
      REG(0x20000000) = REG(0x10000000) = 7;
      if (REG(0x40021094) & 1 << 29) for (;;) __WFI();
      if (REG(0x40007010)) { REG(0x40003000) = 0xCCCC; for (;;) {} }
      REG(0x40007000) |= 1 << 8 | 2;
      REG(0x40021094) |= 1;
      REG(0x40021090) = 1 << 15 | 2 << 8;
      REG(0x40002824) = 0xCA; REG(0x40002824) = 0x53;
      REG(0x40002814) = 1; REG(0x40002808) = 1 << 14 | 1 << 10 | 4;
      REG(0x40010400) |= 1 << 20; REG(0x40010408) = 1 << 20; REG(0xE000E100) = 1 << 3;
      REG(0xE000E014) = 39999; REG(0xE000E010) = 7;
      REG(0xE000ED10) = 4;
      __WFI();
      printf("%d ticks in %x s ", ticks, REG(0x40002800));
      REG(0x40007000) |= 3; REG(0x40007008) |= 1 << 8;
      __WFI();
      printf("never");
    })");
  const Outcome outcome = project.run_for("5s", {"--strict"});
  CHECK(outcome.err == "1:0,c 00 0 ticks in 2 s 1:8100,c 01 1:8100,2c 11 ");
  CHECK(outcome.status == 0);
}

TEST_CASE_METHOD(ClockBench,
                 "The slow blocks' registers stay as long as they promise, and replay") {
  start_rtc();
  start_iwdg();
  write(kRcc + 0x98, 1);
  write(kRcc + 0x88, 3 << 18);
  modify(kRcc + 0x58, 0, 1U << 31 | 1 << 24 | 1 << 11);
  write(kCrs + 4, 1 << 28 | 2 << 16 | 1463);
  for (const auto& [address, value] : std::vector<std::pair<Word, Word>>{{kCrs, 0x60},
                                                                         {0x40007C10, 1},
                                                                         {0x40007C18, 70},
                                                                         {0x40007C10, 5},
                                                                         {kRtc + 0x14, 30},
                                                                         {kRtc + 0x08, 0x423},
                                                                         {kPwr, 0x500},
                                                                         {kPwr, 0x300},
                                                                         {kIwdg, 0x5555},
                                                                         {kIwdg + 8, 5}})
    write(address, value);

  const auto copy = [&](StateCopier copier) {
    circuit.copy_state(copier);
    mcu.copy_state(copier);
  };
  const auto follow = [&] {
    struct Promise {
      Word value = 0;
      Time until = kLongAgo;
    };
    std::map<Word, Promise> promises;
    std::vector<std::pair<Time, Word>> changes;
    for (int step = 0; step < 500; ++step, wait(13 * kMicrosecond)) {
      for (const stm32::Peripheral* block : mcu.peripherals()) {
        const Word base = block->identity().base;
        if (base != kRtc && base != kIwdg && base != kWwdg && base != kCrs && base != kPwr &&
            base != 0x40007C00)
          continue;
        for (const stm32::Register& entry : block->registers()) {
          const Promise fresh{block->peek(entry.offset), std::min(block->steady_until(entry.offset),
                                                                  circuit.scheduler.next_due())};
          const Promise old = std::exchange(promises[base + entry.offset], fresh);
          if (old.value == fresh.value) continue;
          changes.emplace_back(circuit.now(), fresh.value);
          if (circuit.now() < old.until) FAIL(block->name() << "->" << entry.name);
        }
      }
    }
    return changes;
  };
  Snapshot snapshot;
  copy(StateCopier::saving_to(snapshot));
  const auto changes = follow();
  CHECK(changes.size() > 200);
  copy(StateCopier::restoring_from(snapshot));
  CHECK(follow() == changes);
}

TEST_CASE("A comparator follows its pin against a part of VREFINT, with hysteresis, also in Stop") {
  struct Source final : AnalogueSource {
    [[nodiscard]] int millivolts(Time /*now*/) const override { return level; }
    int level = 0;
  } source;
  constexpr Word kComp1 = 0x40010200;
  ClockBench bench{"PA1", "PA6"};
  bench.route(kGpioA, 6, 6);
  bench.circuit.nets.drive_analogue(bench.wiring["PA1"], source);
  bench.modify(kRcc + 0x60, 0, 1);
  bench.write(ClockBench::kExti, 1 << 21);
  bench.write(ClockBench::kExti + 0x08, 1 << 21);
  // Half of 1.212 V, and 27 mV of hysteresis. COMP2 has the same input, and all of VREFINT.
  bench.write(kComp1, 1U << 31 | 3 << 22 | 3 << 16 | 2 << 7 | 1 << 4 | 1);
  bench.write(kComp1 + 4, 1 << 23 | 1 << 15 | 1 << 9 | 3 << 4 | 1);
  bench.sleep_deeply(2);
  for (const auto& [millivolts, first, second] : std::vector<std::array<Word, 3>>{
           {600, 0, 1}, {610, 1, 1}, {585, 1, 1}, {575, 0, 1}, {1220, 1, 0}}) {
    CHECK(bench.pending(64) == (millivolts != 600 && millivolts != 610));
    source.level = static_cast<int>(millivolts);
    bench.wait(20 * kMicrosecond);
    CHECK((bench.read(kComp1) >> 30 & 1) == first);
    CHECK(bench.level("PA6") == (first == 1));
    CHECK((bench.read(kComp1 + 4) >> 30 & 1) == second);
  }
  CHECK(bench.warnings().empty());
  bench.write(kComp1, 0);
  bench.write(kComp1 + 4, 1 << 7 | 1);
  CHECK_THAT(bench.warnings(), contains("LOCK is set") && contains("SCALEN"));
}

TEST_CASE_METHOD(ClockBench, "Fast programming takes whole rows, after a mass erase") {
  const auto program_row = [&] {
    write(kFlash + 0x10, 0xFFFF);
    write(kFlash + 0x14, 1 << 18);
    for (Word n = 0; n < 64; ++n) write(0x08020000 + 4 * n, n);
    return read(kFlash + 0x10);
  };
  unlock_flash();
  CHECK(program_row() == 1 << 7);
  write(kFlash + 0x10, 0xFFFF);
  write(kFlash + 0x14, 1);
  write(0x0803F000, 1);
  write(0x0803F004, 2);
  write(kFlash + 0x14, 4 | 1 << 16);
  wait(25 * kMillisecond);
  CHECK(mcu.flash().contents().empty());
  CHECK(program_row() == 1 << 16);
  CHECK(mcu.flash().contents().size() == 32);
  CHECK(mcu.flash().contents().at(0x080200F8) == 0x3F0000003E);
}

TEST_CASE_METHOD(ClockBench, "The clock recovery trims HSI48 against LSE, and then rests") {
  start_lse();
  write(kRcc + 0x98, 1);
  modify(kRcc + 0x58, 0, 1 << 24);
  const Word source = GENERATE(1, 0);
  write(kCrs + 4, source << 28 | 2 << 16 | (48'000'000 / 32768 - 1));
  write(kCrs, 0);
  CHECK(mcu.clocks().hsi48 < 46'000'000);
  write(kCrs, source == 1 ? 0x64 : 0xE4);
  wait(10 * kMillisecond);
  CHECK(at_rest());
  if (source == 0) {
    CHECK(read(kCrs + 8) == (1 << 9 | 8 | 4));
    CHECK(pending(82));
    return;
  }
  CHECK((mcu.clocks().hsi48 + 100'000) / 200'000 == 240);
  CHECK((read(kCrs + 8) & 7) == 3);
  write(kCrs + 0x0C, 15);
  CHECK((read(kCrs + 8) & 7) == 0);
  wait(40 * kMicrosecond);
  CHECK((read(kCrs + 8) & 7) == 1);
  CHECK(warnings().empty());
}

}  // namespace ledcade::test
