// The window watchdog. Its counter runs whenever it has PCLK1, active or not.
#pragma once

#include "emu/stm32/system/iwdg.hpp"

namespace ledcade::stm32 {

class Wwdg : public Peripheral {
 public:
  Wwdg(const Chip& chip, WatchdogBite bite);

  // As an option byte does after a reset; it then needs no enable bit in RCC.
  void start_by_hardware();

  [[nodiscard]] Word peek(Word offset) const override;
  void write(Word offset, Word value, Word size) override;
  [[nodiscard]] Time steady_until(Word offset) const override;
  [[nodiscard]] bool will_reset_chip() const override { return alarm_.is_set(); }
  void reset() override;
  void clocks_changed() override;
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  struct State {
    CycleCount pclk;
    Word configuration = 0x7F;
    bool active = false;
    bool by_hardware = false;
    bool warned = false;  // EWIF
    Word count = 0x7F;    // at the step `counted_at`
    std::int64_t counted_at = 0;
    std::int64_t next_step = 0;  // at which the count reaches 0x40, or leaves it
  };

  [[nodiscard]] std::int64_t divider() const;
  // The prescaler is never cleared, so the first step after a refresh may be short.
  [[nodiscard]] std::int64_t step() const {
    return state_.pclk.at(chip_.circuit.now()) / divider();
  }
  [[nodiscard]] Word count() const;
  void write_cr(Word value);
  void ring();
  void plan();
  void update();

  Chip chip_;
  WatchdogBite bite_;
  Alarm alarm_;
  State state_;
};

}  // namespace ledcade::stm32
