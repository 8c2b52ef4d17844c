// TIM1, 2, 6, 7, 15 and 16, as the bus sees them. Not modelled: what comes from the comparators,
// the ADC's watchdogs, USB and the RTC, clearing a reference by ETR, and TIM1's three-phase groups.
#pragma once

#include <memory>

#include "emu/stm32/timers/timer_core.hpp"

namespace ledcade::stm32::timer {

class Timer final : public Peripheral {
 public:
  // `model` is one of kTimers.
  Timer(const Chip& chip, const Model& model, std::shared_ptr<Triggers> triggers);

  [[nodiscard]] Word peek(Word offset) const override;
  Word read(Word offset, Word size) override;
  void write(Word offset, Word value, Word size) override;
  [[nodiscard]] Time steady_until(Word offset) const override;
  [[nodiscard]] bool settled(Word offset) const override;
  void reset() override;
  void clocks_changed() override;
  void copy_state(StateCopier& copier) override;

 private:
  struct State {
    Registers registers;
    bool lock_is_final = false;
    Word burst_index = 0;
  };

  [[nodiscard]] bool holds_unread_capture(Word offset) const;
  // The register that DMAR stands for, if it is one.
  [[nodiscard]] std::optional<Word> burst_register() const;
  std::optional<Word> step_burst();
  [[nodiscard]] Word as_the_bus_gives(Word offset, Word value, Word size) const;
  // Returns whether it is a setting, as against a number or a flag.
  bool store(const RegisterWrite& access);
  [[nodiscard]] Word fitted_count(const RegisterWrite& access) const;
  void store_setting(Word offset, Word value);

  Chip chip_;
  const Model& model_;
  std::shared_ptr<Triggers> triggers_;
  State state_;
  Registers& registers_ = state_.registers;
  Core core_;
};

}  // namespace ledcade::stm32::timer
