#pragma once

#include "emu/stm32/cpu/sleep_control.hpp"
#include "tests/support/mcu_bench.hpp"

namespace ledcade::test {

// An MCU whose PWR has its clock, with the steps that the slow clocks and the sleep modes share.
class PowerBench : public McuBench {
 public:
  static constexpr Word kPwr = 0x40007000;
  static constexpr Word kRtc = 0x40002800;
  static constexpr Word kExti = 0x40010400;
  static constexpr Word kFlash = 0x40022000;
  static constexpr Word kBdcr = kRcc + 0x90;
  static constexpr Word kCsr = kRcc + 0x94;

  PowerBench(std::initializer_list<const char*> pins = {}) : McuBench(pins) { feed_pwr(); }

  void feed_pwr() { modify(kRcc + 0x58, 0, 1 << 28); }
  void open_backup_domain() {
    feed_pwr();
    modify(kPwr, 0, 1 << 8);
  }
  void start_lse() {
    open_backup_domain();
    modify(kBdcr, 0, 1);
    wait(250 * kMillisecond);
  }
  // From LSE, and unlocked.
  void start_rtc() {
    start_lse();
    modify(kBdcr, 0, 1 << 15 | 1 << 8);
    write(kRtc + 0x24, 0xCA);
    write(kRtc + 0x24, 0x53);
  }
  // `mode` is LPMS.
  void sleep_deeply(Word mode) {
    modify(kPwr, 7, mode);
    mcu.sleep_control().core_sleeps(true);
  }

  [[nodiscard]] bool pending(Word irq) {
    return (read(0xE000E200 + irq / 32 * 4) >> irq % 32 & 1) != 0;
  }
  [[nodiscard]] Word reset_flags() { return read(kCsr) >> 24; }
  [[nodiscard]] Word hclk() const { return mcu.clocks().hclk; }
  [[nodiscard]] bool at_rest() const { return circuit.scheduler.next_due() == kNever; }
};

}  // namespace ledcade::test
