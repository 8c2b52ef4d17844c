// ADC1 as the bus sees it: its power, calibration and commands, and what may be written when. Not
// modelled: the queue of injected sequences.
#pragma once

#include "emu/stm32/analogue/adc_sequencer.hpp"

namespace ledcade::stm32::adc {

class Adc final : public Peripheral {
 public:
  Adc(const Chip& chip, const dac::Dac& dac, const std::shared_ptr<Triggers>& triggers);

  [[nodiscard]] Word peek(Word offset) const override;
  Word read(Word offset, Word size) override;
  void write(Word offset, Word value, Word size) override;
  [[nodiscard]] Time steady_until(Word offset) const override;
  [[nodiscard]] bool settled(Word offset) const override;
  void reset() override;
  void clocks_changed() override { sequencer_.clocks_changed(); }
  void copy_state(StateCopier& copier) override;

 private:
  struct State {
    Registers registers;
    Time regulator_ready_at = 0;
    Time may_enable_at = kLongAgo;
  };

  [[nodiscard]] Word flags_cleared_by_reading(Word offset) const;
  void protect_settings(RegisterWrite& access) const;
  void write_cr(Word value);
  void disable();
  void calibrate();
  void enable();
  void start(Word groups);
  [[nodiscard]] bool can_work();
  [[nodiscard]] Time time_of(Word cycles) const;
  void end_preparation();
  void update();

  Chip chip_;
  State state_;
  Registers& registers_ = state_.registers;
  Readings readings_;
  Sequencer sequencer_;
  Alarm prepared_;  // calibrated, or powered up
  Alarm no_retry_;  // of an ADEN that came too soon
};

}  // namespace ledcade::stm32::adc
