#include "emu/parts/ps2_keyboard/port.hpp"

#include <fmt/core.h>

#include <bit>
#include <utility>

namespace ledcade::ps2_keyboard {
namespace {

constexpr int kFrameBits = 11;
constexpr Time kLookInterval = 250 * kMicrosecond;
constexpr Time kLeastIdle = 50 * kMicrosecond;
// IBM asks for 60 us, and later descriptions for 100.
constexpr Time kLeastRequest = 60 * kMicrosecond;

bool has_odd_parity(std::uint32_t bits) {
  return std::popcount(bits) % 2 == 1;
}

}  // namespace

Port::Port(Circuit& circuit, const Wiring& wiring, Time period, Device& device)
    : circuit_(circuit),
      name_(wiring.name),
      device_(device),
      clock_(wiring["CLK"]),
      data_(wiring["DATA"]),
      clock_pin_(circuit.nets.add_driver(clock_, wiring.name + ".CLK")),
      data_pin_(circuit.nets.add_driver(data_, wiring.name + ".DATA")),
      quarter_period_(period / 4),
      step_(circuit.scheduler, [this] { step(); }) {
  rest();
  circuit.nets.listen(*this, clock_.mask);
}

void Port::on_samples(NetMask before, std::span<const Sample> samples) {
  for (const Sample& sample : samples) {
    if (clock_.fell(before, sample.levels)) state_.clock_fell = sample.time;
    if (clock_.rose(std::exchange(before, sample.levels), sample.levels)) {
      state_.clock_rose = sample.time;
      state_.last_low = sample.time - std::max<Time>(state_.clock_fell, 0);
    }
  }
}

void Port::step() {
  if (state_.mode == Mode::Idle) return look_at_lines();
  const int quarter = state_.quarter++;
  step_.set_after(quarter_period_);
  // In the first two quarters it has let CLK go. The host may stop it up to the last fall.
  if (quarter % 4 < 2 && !circuit_.nets.sense(clock_)) return rest();
  if (quarter % 2 == 1) put(clock_pin_, quarter % 4 == 3);
  if (state_.mode == Mode::Sending) {
    send_step(quarter / 4, quarter % 4);
  } else {
    receive_step(quarter / 4, quarter % 4);
  }
}

void Port::look_at_lines() {
  step_.set_after(kLookInterval);
  state_.inhibited = !circuit_.nets.sense(clock_);
  if (state_.inhibited || circuit_.now() - state_.clock_rose < kLeastIdle) return;
  if (data_.wired() && !circuit_.nets.sense(data_)) {
    if (state_.last_low < kLeastRequest) {
      circuit_.warn(name_ + ".request",
                    fmt::format("DATA of {} is pulled low after CLK was low for only {}; to send "
                                "to a keyboard, hold CLK low for 100 us first",
                                name_, format_duration(state_.last_low)));
    }
    state_.mode = Mode::Receiving;
    state_.frame = 0;
  } else if (const std::optional<std::uint8_t> byte = device_.next_byte()) {
    state_.mode = Mode::Sending;
    state_.frame = 1U << 10 | (has_odd_parity(*byte) ? 0 : 1U << 9) | std::uint32_t{*byte} << 1;
  } else {
    return;
  }
  state_.quarter = 0;
  step_.set_after(0);
}

void Port::send_step(int bit, int quarter) {
  if (quarter == 0) put(data_pin_, (state_.frame >> bit & 1) != 0);
  if (bit < kFrameBits - 1 || quarter < 3) return;
  device_.byte_sent();
  rest();
}

// The start bit was on the line before the first clock, and the last clock is for the answer.
void Port::receive_step(int bit, int quarter) {
  if (quarter == 0 && bit > 0) state_.frame |= (circuit_.nets.sense(data_) ? 1U : 0U) << (bit - 1);
  if (bit < kFrameBits - 1) return;
  if (quarter == 0) put(data_pin_, false);
  if (quarter == 3) finish_receiving();
}

void Port::finish_receiving() {
  const std::uint32_t frame = state_.frame;
  rest();
  const bool stopped = (frame >> 9 & 1) != 0;
  if (stopped && has_odd_parity(frame & 0x1FF))
    return device_.receive(static_cast<std::uint8_t>(frame));
  circuit_.warn(
      name_ + ".frame",
      fmt::format("{} got {:#04x} with {}, and asks for it again", name_, frame & 0xFF,
                  stopped ? "even parity, where PS/2 has odd" : "DATA still low at the stop bit"));
  device_.receive(std::nullopt);
}

void Port::rest() {
  state_.mode = Mode::Idle;
  put(clock_pin_, true);
  put(data_pin_, true);
  step_.set_after(kLookInterval);
}

}  // namespace ledcade::ps2_keyboard
