// A USART's transmitter, which is the serial console. Not modelled: receiving (RE may be set, but
// nothing arrives), flow control, DMA, and the synchronous, LIN, IrDA and smartcard modes.
#pragma once

#include <functional>

#include "emu/stm32/nvic.hpp"
#include "emu/stm32/pins.hpp"

namespace ledcade::stm32 {

// Gets each character as its stop bit ends.
using Console = std::function<void(char)>;

class Usart : public Peripheral {
 public:
  struct Model {
    Identity identity;
    Word ClockTree::*kernel_hz;
    IrqLine irq;
  };
  static const std::array<Model, 2> kUsarts;

  Usart(const Chip& chip, const Model& model, Console console);

  [[nodiscard]] Word peek(Word offset) const override;
  void write(Word offset, Word value, Word size) override;
  void reset() override;
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  struct State {
    Word cr1 = 0;
    Word cr2 = 0;
    Word cr3 = 0;
    Word brr = 0;
    Word tdr = 0;
    bool tdr_full = false;
    bool complete = true;
    // The frame on the wire.
    Clock kernel;
    Word cycles_per_bit = 0;
    Word frame = 0;
    Word length = 0;  // 0 while idle
    Word bits_done = 0;
    char character = 0;
  };

  [[nodiscard]] bool transmitter_on() const;
  [[nodiscard]] Word status() const;
  void write_data(Word value);
  void update();
  void start_frame();
  void next_bit();

  Chip chip_;
  Model model_;
  Console console_;
  Pins::Signal tx_;
  Alarm alarm_;
  State state_;
};

}  // namespace ledcade::stm32
