#include "emu/stm32/serial/usart_receiver.hpp"

#include <utility>

namespace ledcade::stm32 {

UsartReceiver::UsartReceiver(const Chip& chip, Pins::Signal pin, Listener listener)
    : pins_(chip.pins),
      pin_(pin),
      listener_(std::move(listener)),
      look_(chip.circuit.scheduler, [this] { look(); }) {}

void UsartReceiver::configure(Time bit_time, Word width, Word stop_bits) {
  if (bit_time == state_.bit_time && width == state_.width && stop_bits == state_.stop_bits) return;
  state_ = {bit_time, width, stop_bits};
  look_.set_at(bit_time != 0 && pins_.has_wired_candidate(pin_) ? 0 : kNever);
}

void UsartReceiver::look() {
  constexpr Time kLookForRoute = 100 * kMicrosecond;
  const bool level = pins_.sense(pin_, true);
  const bool fell = std::exchange(state_.was_high, level) && !level;
  if (!state_.in_frame) {
    state_.in_frame = fell;
    state_.taken = state_.frame = 0;
    look_.set_after(fell                 ? state_.bit_time * 7 / 16
                    : pins_.routed(pin_) ? state_.bit_time / 8
                                         : kLookForRoute);
    count_quiet(level);
    return;
  }
  state_.frame |= when(level, bit(state_.taken++));
  const bool complete = state_.taken == state_.width + 2;
  state_.in_frame = !complete && !any(state_.frame, 1);
  look_.set_after(state_.in_frame ? state_.bit_time : state_.bit_time / 8);
  if (!complete) return;
  state_.quiet_looks_left = looks_until_idle();
  listener_.frame(field(state_.frame, state_.width, 1), level);
}

void UsartReceiver::count_quiet(bool level) {
  if (state_.quiet_looks_left == 0) return;
  state_.quiet_looks_left = level ? state_.quiet_looks_left - 1 : looks_until_idle();
  if (state_.quiet_looks_left == 0) listener_.idle();
}

// From the middle of a stop bit: its other half, and a whole frame.
Word UsartReceiver::looks_until_idle() const {
  return 4 + 8 * (1 + state_.width + state_.stop_bits);
}

}  // namespace ledcade::stm32
