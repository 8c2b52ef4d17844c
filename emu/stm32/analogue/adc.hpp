// ADC1's regular group: a sequence of up to 16 channels, once or continuously, with DMA requests
// and interrupts. A pin is read at the end of its conversion, with no noise. Not modelled: injected
// channels, triggers, watchdogs, offsets, oversampling and differential inputs.
#pragma once

#include "emu/stm32/cpu/nvic.hpp"
#include "emu/stm32/dma/dma_requests.hpp"
#include "emu/stm32/pins/pins.hpp"
#include "emu/stm32/write_protection.hpp"

namespace ledcade::stm32 {

class Adc : public Peripheral {
 public:
  explicit Adc(const Chip& chip);

  [[nodiscard]] Word peek(Word offset) const override;
  Word read(Word offset, Word size) override;
  void write(Word offset, Word value, Word size) override;
  void reset() override;
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  // What the alarm ends.
  enum class Step : std::uint8_t { Calibration, PowerUp, Sampling, Conversion };

  struct State {
    Word isr = 0;
    Word ier = 0;
    Word cr = 0x2000'0000;
    Word cfgr = 0x8000'0000;
    Word cfgr2 = 0;
    Word calibration = 0;
    Word ccr = 0;
    Word data = 0;
    std::array<Word, 2> sampling{};
    std::array<Word, 4> sequence{};
    Word rank = 0;  // of the conversion under way, from 0
    Step step = Step::Conversion;
    Time regulator_ready_at = 0;
    Time may_enable_at = kLongAgo;
    // EOSMP rises then. It has an alarm only for its interrupt, as most firmware never looks.
    Time sampled_at = kNever;
  };

  [[nodiscard]] Word flags() const;
  void protect_settings(RegisterWrite& access) const;
  void write_cr(Word value);
  void stop(bool disable);
  void calibrate();
  void enable();
  void start();
  [[nodiscard]] bool can_work();
  [[nodiscard]] Word clock_hz() const;
  [[nodiscard]] Word channel() const;
  [[nodiscard]] int millivolts_on(Word number);
  [[nodiscard]] Time time_of(Word cycles) const;
  [[nodiscard]] Word conversion_cycles() const;
  void wait(Step step, Word cycles);
  void begin_conversion();
  void end_step();
  void end_conversion();
  void update();

  Chip chip_;
  std::array<Pins::Pin, 10> pins_{};
  Alarm alarm_;
  Alarm no_retry_;  // of an ADEN that came too soon
  State state_;
};

}  // namespace ledcade::stm32
