#include "emu/stm32/serial/usart_receiver.hpp"

#include <utility>

namespace ledcade::stm32::usart {

Receiver::Receiver(const Chip& chip, Pins::Signal rx, Pins::Signal tx, Listener listener)
    : circuit_(chip.circuit),
      pins_(chip.pins),
      rx_(rx),
      tx_(tx),
      listener_(std::move(listener)),
      look_(chip.circuit.scheduler, [this] { look(); }),
      line_(chip, {{rx, true}, {tx, true}}, [this] { resume_looking(); }) {}

void Receiver::configure(const Format& format) {
  if (format == state_.format) return;
  state_ = {format};
  line_.watch(0);
  look_.set_at(format.bit_time != 0 && pins_.has_wired_candidate(pin()) ? 0 : kNever);
}

void Receiver::look() {
  const Format& format = state_.format;
  const bool level = pins_.sense(pin(), !format.inverted) != format.inverted;
  const bool fell = std::exchange(state_.was_high, level) && !level;
  state_.looked_at = circuit_.now();
  if (!state_.in_frame) return await_start(level, fell);
  state_.frame |= when(level, bit(state_.taken++));
  const bool complete = state_.taken == format.width + 2;
  state_.in_frame = !complete && !any(state_.frame, 1);
  look_.set_after(state_.in_frame ? format.bit_time : look_interval());
  if (state_.in_frame && state_.taken == 1) listener_.start_bit();
  if (!complete) return;
  state_.quiet_looks_left = looks_until_idle();
  listener_.frame(field(state_.frame, format.width, 1), level);
}

void Receiver::await_start(bool level, bool fell) {
  state_.in_frame = fell;
  state_.taken = state_.frame = 0;
  if (fell) {
    look_.set_after(state_.format.bit_time * 7 / 16);
  } else if (state_.quiet_looks_left > 0 || pins_.routed_net(pin()).in(circuit_.nets.lagging())) {
    look_.set_after(look_interval());
  } else {
    line_.watch(state_.format.on_tx_pin ? 2 : 1);
  }
  if (state_.quiet_looks_left == 0) return;
  state_.quiet_looks_left = level ? state_.quiet_looks_left - 1 : looks_until_idle();
  if (state_.quiet_looks_left == 0) listener_.idle();
}

// In step with the looks that were left out.
void Receiver::resume_looking() {
  line_.watch(0);
  look_.set_after(look_interval() - (circuit_.now() - state_.looked_at) % look_interval());
  while (line_.next()) continue;
}

// From the middle of a stop bit: its other half, and a whole frame.
Word Receiver::looks_until_idle() const {
  return 4 + 8 * (1 + state_.format.width + state_.format.stop_bits);
}

}  // namespace ledcade::stm32::usart
