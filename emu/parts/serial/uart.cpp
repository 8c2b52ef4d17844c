#include "emu/parts/serial/uart.hpp"

#include <fmt/core.h>

#include <bit>
#include <utility>

#include "emu/parts/common/captured.hpp"

namespace ledcade::serial {

Format::Format(const Options& options)
    : baud(options["baud"]),
      bits(static_cast<unsigned>(options["bits"])),
      parity(options.count("parity")) {}

std::uint32_t Format::frame_of(std::uint8_t byte) const {
  const std::uint32_t data = byte & ((1U << bits) - 1);
  const bool parity_bit = parity != 0 && std::popcount(data) % 2 != parity - 1;
  return data | (parity_bit ? 1U << bits : 0) | 1U << (frame_bits() - 1);
}

Transmitter::Transmitter(Circuit& circuit, const Wiring& wiring, const Format& format)
    : circuit_(circuit),
      format_(format),
      pin_(circuit.nets.add_driver(wiring["TX"], wiring.name + ".TX")),
      next_bit_(circuit.scheduler, [this] { next_bit(); }) {
  if (!is_captured(circuit)) circuit.nets.drive(pin_, Drive::High);
}

void Transmitter::send(std::string_view bytes) {
  if (is_captured(circuit_)) return;
  queue_ += bytes;
  if (!next_bit_.is_set()) next_bit();
}

void Transmitter::copy_state(StateCopier& copier) {
  copier.copy(state_);
  copier.copy_resizable(queue_);
}

void Transmitter::next_bit() {
  if (state_.bits_sent > format_.frame_bits()) {
    queue_.erase(0, 1);
    state_.bits_sent = 0;
  }
  if (queue_.empty()) return;
  if (state_.bits_sent == 0) state_.began = circuit_.now();
  const std::uint32_t frame = format_.frame_of(queue_[0]) << 1;
  circuit_.nets.drive(pin_, push_pull((frame >> state_.bits_sent & 1) != 0));
  next_bit_.set_at(state_.began + duration_of(++state_.bits_sent, format_.baud));
}

Receiver::Receiver(Circuit& circuit, const Wiring& wiring, const Format& format)
    : circuit_(circuit), name_(wiring.name), format_(format), line_(wiring["RX"]) {
  circuit.nets.drive(circuit.nets.add_driver(line_, wiring.name + ".RX"), Drive::PullUp);
  state_.level = line_.in(circuit.nets.last_levels());
  circuit.nets.listen(*this, line_.mask);
}

std::string Receiver::take() {
  circuit_.nets.catch_up();
  take_bits_before(circuit_.now());
  return std::exchange(received_, {});
}

void Receiver::copy_state(StateCopier& copier) {
  copier.copy(state_);
  copier.copy_resizable(received_);
}

void Receiver::on_samples(NetMask /*before*/, std::span<const Sample> samples) {
  for (const Sample& sample : samples) {
    if (line_.in(sample.levels) == state_.level) continue;
    take_bits_before(sample.time);
    state_.level = !state_.level;
    if (state_.began != kNever) {
      state_.shortest_pulse = std::min(state_.shortest_pulse, sample.time - state_.changed_at);
    } else if (!state_.level) {
      begin_frame(sample.time);
    }
    state_.changed_at = sample.time;
  }
}

void Receiver::begin_frame(Time time) {
  state_.began = time;
  state_.taken = state_.frame = 0;
  state_.shortest_pulse = kNever;
}

// Each in its middle.
void Receiver::take_bits_before(Time time) {
  while (state_.began != kNever) {
    const Time middle = state_.began + duration_of(2 * state_.taken + 1, 2 * format_.baud);
    if (middle >= time) return;
    state_.frame |= (state_.level ? 1U : 0U) << state_.taken++;
    const bool glitch = (state_.frame & 1) != 0;
    if (!glitch && state_.taken <= format_.frame_bits()) continue;
    if (!glitch) {
      take_frame(middle);
    } else if (std::exchange(state_.glitch_at, middle) > middle - duration_of(4, format_.baud)) {
      complain(middle, "bits that are too short");
    }
    state_.began = kNever;
  }
}

// A line that stays low is a break, or a sender that has not started yet.
void Receiver::take_frame(Time time) {
  const std::uint32_t frame = state_.frame >> 1;
  if (frame == 0 && state_.shortest_pulse == kNever) return;
  const auto byte = static_cast<std::uint8_t>(frame & ((1U << format_.bits) - 1));
  received_ += static_cast<char>(byte);
  if (state_.shortest_pulse < duration_of(3, 4 * format_.baud)) {
    complain(time, "bits that are too short");
  } else if (frame != format_.frame_of(byte)) {
    complain(time, state_.level ? "the wrong parity" : "no stop bit");
  }
}

void Receiver::complain(Time time, std::string_view flaw) {
  ++state_.errors;
  circuit_.warnings.raise(
      time, name_ + ".frame",
      fmt::format("{} gets a character with {}. A bit at its {} baud takes {}, and the shortest "
                  "pulse was {}; give both ends the same rate and format",
                  name_, flaw, format_.baud, format_duration(duration_of(1, format_.baud)),
                  format_duration(state_.shortest_pulse)));
}

}  // namespace ledcade::serial
