// PWR's registers: the voltage range, the low-power regulator, access to the backup domain, and the
// wake-up pins and pulls of Standby. The supply is a steady 3.3 V, so no voltage monitor trips.
#pragma once

#include "emu/stm32/pins/pins.hpp"
#include "emu/stm32/system/rcc.hpp"

namespace ledcade::stm32 {

class Pwr final : public Peripheral, NetListener {
 public:
  Pwr(const Chip& chip, Rcc& rcc);

  // What SLEEPDEEP leads to.
  [[nodiscard]] PowerMode deep_mode() const;
  [[nodiscard]] bool retains_sram2() const;
  // Hears whenever wake_flagged() may have become true.
  void on_wake_flag(std::function<void()> listener) { listener_ = std::move(listener); }
  // Whether anything would end Standby or Shutdown.
  [[nodiscard]] bool wake_flagged() const;
  void set_rtc_request(bool requesting);
  // Gives the pins the pulls of Standby and Shutdown, or gives them back to GPIO.
  void hold_pins(bool held);
  void check_wake_pins() const;
  void note_standby();
  // Clears what Standby keeps, and reset() leaves.
  void take_system_reset(ResetCause cause);

  [[nodiscard]] Word peek(Word offset) const override;
  void write(Word offset, Word value, Word size) override;
  [[nodiscard]] Time steady_until(Word offset) const override;
  [[nodiscard]] bool settled(Word offset) const override;
  void reset() override;
  void clocks_changed() override { check_low_power_run(); }
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  static constexpr std::size_t kPorts = 8;

  struct Core {
    Word cr1 = 0x0000'0200;
    Word cr2 = 0;
    Time voltage_ready_at = kLongAgo;
    Time regulator_ready_at = kLongAgo;
  };
  struct State : Core {
    Word cr3 = 0x0000'8000;
    Word cr4 = 0;
    Word flags = 0;
    std::array<Word, 2 * kPorts> pulls{};  // up and down for each port
    bool rtc_requests = false;
    Word active = 0;  // the wake-up pins that are enabled and at their level
    Word seen = 0;    // those that the FPGA has brought there since the last look
  };

  void on_samples(NetMask before, std::span<const Sample> samples) override;
  [[nodiscard]] bool only_observes(NetMask nets) const override {
    return (nets & enabled_nets()) == 0;
  }
  void write_cr1(Word value);
  void write_cr3(Word value);
  void check_low_power_run() const;
  [[nodiscard]] Drive pull_of(Pins::Pin pin) const;
  [[nodiscard]] NetMask enabled_nets() const;
  void look();

  Chip chip_;
  Rcc& rcc_;
  std::function<void()> listener_;
  Alarm look_;
  State state_;
};

}  // namespace ledcade::stm32
