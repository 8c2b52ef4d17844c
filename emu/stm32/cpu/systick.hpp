// The Cortex-M4's 24-bit down counter.
#pragma once

#include "emu/stm32/peripheral.hpp"

namespace ledcade::stm32 {

class SysTick : public Peripheral {
 public:
  explicit SysTick(const Chip& chip);

  [[nodiscard]] Word peek(Word offset) const override;
  Word read(Word offset, Word size) override;
  void write(Word offset, Word value, Word size) override;
  [[nodiscard]] Time steady_until(Word offset) const override;
  [[nodiscard]] bool settled(Word /*offset*/) const override { return !any(state_.control, 1); }
  void reset() override;
  void clocks_changed() override;
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  struct State {
    Word control = 0;
    Word reload = 0;
    Word value = 0;  // at `anchor`
    Clock clock;     // stopped while disabled
    std::int64_t anchor = 0;
  };

  [[nodiscard]] Word current_value() const;
  void move_anchor_to_now();
  void follow_clock();
  void set_alarm();
  void reach_zero();

  Chip chip_;
  Alarm alarm_;
  State state_;
};

}  // namespace ledcade::stm32
