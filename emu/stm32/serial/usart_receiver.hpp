// Takes a USART's frames off its pin. It looks at the pin eight times a bit, as an FPGA's edges
// would be heard of late, and takes each bit in its middle. Any other line is left alone while it
// rests.
#pragma once

#include <functional>

#include "emu/stm32/pins/input_watch.hpp"

namespace ledcade::stm32::usart {

class Receiver : Pinned {
 public:
  struct Listener {
    std::function<void()> start_bit;
    // Gets the bits between the start and the stop bit, the first lowest.
    std::function<void(Word bits, bool stop_bit)> frame;
    // After a frame, the line has been high for as long as another would take.
    std::function<void()> idle;
  };
  struct Format {
    Time bit_time = 0;  // 0 turns it off
    Word width = 0;
    Word stop_bits = 0;
    bool on_tx_pin = false;
    bool inverted = false;

    bool operator==(const Format&) const = default;
  };

  Receiver(const Chip& chip, Pins::Signal rx, Pins::Signal tx, Listener listener);

  void configure(const Format& format);
  [[nodiscard]] bool busy() const { return state_.in_frame; }
  void copy_state(StateCopier& copier) {
    copier.copy(state_);
    line_.copy_state(copier);
  }

 private:
  struct State {
    Format format;
    bool was_high = false;
    bool in_frame = false;
    Word taken = 0;  // with the start bit
    Word frame = 0;
    Word quiet_looks_left = 0;  // until the line is idle; 0 once that has been told
    Time looked_at = 0;
  };

  [[nodiscard]] Pins::Signal pin() const { return state_.format.on_tx_pin ? tx_ : rx_; }
  [[nodiscard]] Time look_interval() const { return std::max<Time>(state_.format.bit_time / 8, 1); }
  void look();
  void await_start(bool level, bool fell);
  void resume_looking();
  [[nodiscard]] Word looks_until_idle() const;

  Circuit& circuit_;
  Pins& pins_;
  Pins::Signal rx_;
  Pins::Signal tx_;
  Listener listener_;
  Alarm look_;
  InputWatch line_;
  State state_;
};

}  // namespace ledcade::stm32::usart
