#include "emu/stm32/system/reset_line.hpp"

#include <fmt/core.h>

#include <utility>

#include "emu/stm32/pins/pin_table.hpp"

namespace ledcade::stm32 {
namespace {

// The data sheet promises a reset only for a pulse this long.
constexpr Time kShortestPulse = 350 * kNanosecond;
constexpr Time kOwnPulse = 20 * kMicrosecond;
// The FPGA lags, so a pin that it drives is looked at steadily, as EXTI does.
constexpr Time kLookInterval = kMicrosecond;

}  // namespace

ResetLine::ResetLine(Circuit& circuit, const Wiring& wiring, Hooks hooks)
    : circuit_(circuit),
      hooks_(std::move(hooks)),
      net_(wiring[kResetPinName]),
      driver_(circuit.nets.add_driver(net_, fmt::format("{}.{}", wiring.name, kResetPinName))),
      look_(circuit.scheduler, [this] { look(); }) {
  if (!net_.wired()) return;
  circuit.nets.drive(driver_, Drive::PullUp);
  circuit.nets.listen(*this, net_.mask);
  look_.set_after(0);
}

void ResetLine::request(ResetCause cause) {
  state_.requested = cause;
  look_.set_after(0);
}

void ResetLine::on_samples(NetMask before, std::span<const Sample> samples) {
  for (const Sample& sample : samples) {
    if (net_.fell(before, sample.levels)) state_.fell_at = sample.time;
    if (net_.rose(before, sample.levels) && sample.time - state_.fell_at >= kShortestPulse)
      state_.was_low = true;
    before = sample.levels;
  }
  if (!lags()) look_.set_after(0);
}

void ResetLine::look() {
  const Time now = circuit_.now();
  const std::optional<ResetCause> requested = std::exchange(state_.requested, std::nullopt);
  if (requested) state_.pulse_end = now + kOwnPulse;
  const bool pulsing = now < state_.pulse_end;
  circuit_.nets.drive(driver_, pulsing ? Drive::Low : Drive::PullUp);

  const bool low = net_.wired() && !circuit_.nets.sense(net_);
  const bool held = pulsing || (low && (state_.held || now - state_.fell_at >= kShortestPulse));
  const bool was_low = std::exchange(state_.was_low, false);
  const bool was_held = std::exchange(state_.held, held);
  if (lags()) {
    look_.set_after(kLookInterval);
  } else if (pulsing) {
    look_.set_at(state_.pulse_end);
  } else if (low && !held) {
    look_.set_at(state_.fell_at + kShortestPulse);
  }
  if (!was_held && (held || was_low)) hooks_.reset(requested.value_or(ResetCause::Pin));
  hooks_.hold(held);
}

}  // namespace ledcade::stm32
