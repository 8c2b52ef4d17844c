// Takes a USART's frames off its RX pin. It looks at the pin eight times a bit, as an FPGA's edges
// would be heard of late, and takes each bit in its middle.
#pragma once

#include <functional>

#include "emu/stm32/peripheral.hpp"
#include "emu/stm32/pins/pins.hpp"

namespace ledcade::stm32 {

class UsartReceiver : Pinned {
 public:
  struct Listener {
    // Gets the bits between the start and the stop bit, the first lowest.
    std::function<void(Word bits, bool stop_bit)> frame;
    // After a frame, the line has been high for as long as another would take.
    std::function<void()> idle;
  };

  UsartReceiver(const Chip& chip, Pins::Signal pin, Listener listener);

  // A `bit_time` of 0 turns it off.
  void configure(Time bit_time, Word width, Word stop_bits);
  [[nodiscard]] Net net() const { return pins_.routed_net(pin_); }
  [[nodiscard]] bool busy() const { return state_.in_frame; }
  void copy_state(StateCopier& copier) { copier.copy(state_); }

 private:
  struct State {
    Time bit_time = 0;
    Word width = 0;
    Word stop_bits = 0;
    bool was_high = false;
    bool in_frame = false;
    Word taken = 0;  // with the start bit
    Word frame = 0;
    Word quiet_looks_left = 0;  // until the line is idle; 0 once that has been told
  };

  void look();
  void count_quiet(bool level);
  [[nodiscard]] Word looks_until_idle() const;

  Pins& pins_;
  Pins::Signal pin_;
  Listener listener_;
  Alarm look_;
  State state_;
};

}  // namespace ledcade::stm32
