// The blocks that keep the chip going: clocks, power, flash, pins, the slow timers and the
// watchdogs. It joins them up, and resets the chip.
#pragma once

#include "emu/stm32/blocks.hpp"
#include "emu/stm32/io_blocks.hpp"
#include "emu/stm32/pins/gpio.hpp"
#include "emu/stm32/system/power_modes.hpp"
#include "emu/stm32/system/rtc.hpp"
#include "emu/stm32/system/wwdg.hpp"

namespace ledcade::stm32 {

class SystemBlocks : Pinned {
 public:
  struct Hooks {
    std::function<void()> reset_cpu;
    std::function<void(bool held)> hold_cpu;
    std::function<void(bool keep_sram2)> lose_ram;
  };

  // `add_io` adds its blocks to the list after the ports.
  SystemBlocks(Blocks& blocks, const Wiring& wiring, ClockTree& clocks, Flash& flash, Hooks hooks,
               const std::function<IoLinks()>& add_io);

  void reset_system(ResetCause cause);
  [[nodiscard]] ResetLine& reset_line() { return reset_line_; }
  [[nodiscard]] SleepControl& sleep_control() { return power_modes_; }

  // That of the blocks in the list is for its owner to copy.
  void copy_state(StateCopier& copier);

 private:
  [[nodiscard]] Rcc& add_rcc(ClockTree& clocks);
  [[nodiscard]] std::vector<Gpio*> add_ports();
  [[nodiscard]] Exti& add_exti(const IoLinks& io);
  [[nodiscard]] WatchdogBite bite_of(std::string_view name, ResetCause cause);
  void reset_core();
  void reset_peripherals(Gates gates, Word mask);

  Blocks& blocks_;
  Flash& flash_;
  Hooks hooks_;
  ResetLine reset_line_;
  Rcc& rcc_;
  std::vector<Gpio*> ports_;
  Exti& exti_;
  Pwr& pwr_;
  Rtc& rtc_;
  Iwdg& iwdg_;
  Wwdg& wwdg_;
  PowerModes power_modes_;
};

}  // namespace ledcade::stm32
