// Takes the chip into Sleep, Stop, Standby or Shutdown when its core sleeps, and out again.
#pragma once

#include "emu/stm32/cpu/sleep_control.hpp"
#include "emu/stm32/memory/flash.hpp"
#include "emu/stm32/pins/exti.hpp"
#include "emu/stm32/system/iwdg.hpp"
#include "emu/stm32/system/pwr.hpp"

namespace ledcade::stm32 {

class PowerModes final : public SleepControl, Pinned {
 public:
  struct Parts {
    Rcc& rcc;
    Pwr& pwr;
    Iwdg& iwdg;
    const Exti& exti;
    Flash& flash;
  };
  struct Hooks {
    std::function<void()> reset_core;  // all that loses its power in Standby
    std::function<void(bool keep_sram2)> lose_ram;
    std::function<void()> power_on;
    std::function<void(ResetCause)> request_reset;
  };

  PowerModes(const Chip& chip, const Parts& parts, Hooks hooks);

  void core_sleeps(bool deep) override;
  void core_wakes() override;
  // A reset of the system ends any mode.
  void end_mode();

  void copy_state(StateCopier& copier) { copier.copy(mode_); }

 private:
  void stop(PowerMode mode);
  void power_down(PowerMode mode);
  void begin_waking();
  void finish_waking();

  Chip chip_;
  Parts parts_;
  Hooks hooks_;
  Alarm awake_;
  PowerMode mode_ = PowerMode::Run;
};

}  // namespace ledcade::stm32
