// ADC1's regular group: a sequence of up to 16 channels, once or continuously, with DMA requests
// and interrupts. A pin is read at the end of its conversion, with no noise. Not modelled: injected
// channels, triggers, watchdogs, offsets, oversampling and differential inputs.
#pragma once

#include "emu/stm32/dma_requests.hpp"
#include "emu/stm32/nvic.hpp"
#include "emu/stm32/pins.hpp"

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
  struct State {
    Word isr = 0;
    Word ier = 0;
    Word cr = 0x2000'0000;
    Word cfgr = 0x8000'0000;
    Word ccr = 0;
    Word data = 0;
    std::array<Word, 2> sampling{};
    std::array<Word, 4> sequence{};
    Word rank = 0;  // of the conversion under way, from 0
  };

  void write_cr(Word value);
  [[nodiscard]] bool can_work();
  [[nodiscard]] Word clock_hz() const;
  [[nodiscard]] Word channel() const;
  [[nodiscard]] int millivolts_on(Word number);
  void wait_cycles(Word cycles);
  void begin_conversion();
  void end_step();
  void end_conversion();
  void update();

  Chip chip_;
  std::array<Pins::Pin, 10> pins_{};
  Alarm alarm_;
  State state_;
};

}  // namespace ledcade::stm32
