#include "emu/stm32/pins/pins.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "emu/core/text.hpp"

namespace ledcade::stm32 {
namespace {

constexpr Pins::Signal kMco = 0;
constexpr Pins::Pin kMcoPin = 8;
constexpr Pins::Signal kInfrared = 1;
constexpr Pins::Pin kLscoPin = 2;
static_assert(kAlternateFunctions[kMco].pin == kPinNames[kMcoPin]);
static_assert(kAlternateFunctions[kInfrared].signal == "IR_OUT");

constexpr std::uint32_t mask_of(Pins::Pin pin) {
  return std::uint32_t{1} << pin;
}

Pins::Pin first_of(std::uint32_t pins) {
  return static_cast<Pins::Pin>(std::countr_zero(pins));
}

std::string describe_mode(const PinSetup& setup) {
  switch (setup.mode) {
    case PinMode::Input: return "is an input";
    case PinMode::Output: return "is a plain output";
    case PinMode::Alternate: return fmt::format("has alternate function {}", setup.function);
    default: return "is in analog mode";
  }
}

}  // namespace

Pins::Pins(Circuit& circuit, const Wiring& wiring) : circuit_(circuit) {
  for (Pin pin = 0; pin < kPinNames.size(); ++pin) {
    nets_[pin] = wiring[kPinNames[pin]];
    drivers_[pin] =
        circuit.nets.add_driver(nets_[pin], fmt::format("{}.{}", wiring.name, kPinNames[pin]));
  }
  state_.signals.fill(kNoSignal);
  for (const AlternateFunction& function : kAlternateFunctions) {
    const Pin pin = *find_pin(function.pin);
    if (nets_[pin].wired()) wired_candidates_[find_signal(function.signal)] |= mask_of(pin);
  }
}

std::optional<Pins::Pin> Pins::find_pin(std::string_view name) {
  const auto* found = std::ranges::find(kPinNames, name);
  if (found == kPinNames.end()) return std::nullopt;
  return static_cast<Pin>(found - kPinNames.begin());
}

Pins::Signal Pins::find_signal(std::string_view name) {
  return static_cast<Signal>(
      std::ranges::find(kAlternateFunctions, name, &AlternateFunction::signal) -
      kAlternateFunctions.begin());
}

std::string Pins::describe(Pin pin) const {
  if (!nets_[pin].wired()) return std::string(kPinNames[pin]);
  return fmt::format("{} (net {})", kPinNames[pin], circuit_.nets.name(nets_[pin]));
}

void Pins::configure(Pin pin, const PinSetup& setup) {
  const PinSetup old = std::exchange(state_.setups[pin], setup);
  if (old.mode != setup.mode || old.function != setup.function) {
    const auto* function = std::ranges::find_if(kAlternateFunctions, [&](const auto& entry) {
      return setup.mode == PinMode::Alternate && entry.number == setup.function &&
             entry.pin == kPinNames[pin];
    });
    Signal& signal = state_.signals[pin];
    state_.routes[signal] &= ~mask_of(pin);
    signal = function == kAlternateFunctions.end() ? kNoSignal : find_signal(function->signal);
    if (signal != kNoSignal) state_.routes[signal] |= mask_of(pin);
    if (pin == kMcoPin) route_clock_output();
    // It has no registers, whose use would say so.
    if (signal == kInfrared) circuit_.warn("IR_OUT", "IR_OUT is not modelled: PA13 stays undriven");
  }
  stage_pin(pin);
  if (old.mode == setup.mode && old.function == setup.function && old.pull == setup.pull) return;
  for (const std::function<void()>& listener : listeners_) listener();
}

void Pins::take_over(Pin pin, std::optional<Drive> drive) {
  state_.taken_over[pin] = drive;
  stage_pin(pin);
}

void Pins::stage(Signal signal, Drive drive) {
  if (signal == kNoSignal) return;
  state_.drives[signal] = drive;
  for (PinMask pins = state_.routes[signal]; pins != 0; pins &= pins - 1) stage_pin(first_of(pins));
}

void Pins::stage_pin(Pin pin) {
  const PinSetup& setup = state_.setups[pin];
  Drive drive = state_.drives[state_.signals[pin]];
  if (setup.mode == PinMode::Output) drive = push_pull(setup.output);
  if (setup.open_drain && drive == Drive::High) drive = Drive::None;
  if (drive == Drive::None && setup.mode != PinMode::Analog) drive = setup.pull;
  circuit_.nets.stage(drivers_[pin], state_.taken_over[pin].value_or(drive));
}

Net Pins::sole_net(Signal signal) const {
  if (!std::has_single_bit(state_.routes[signal])) return {};
  const Pin pin = first_of(state_.routes[signal]);
  const bool sole = !state_.setups[pin].open_drain && circuit_.nets.drives_alone(drivers_[pin]);
  return sole ? nets_[pin] : Net();
}

Net Pins::routed_net(Signal signal) const {
  const PinMask pins = state_.routes[signal] & wired_candidates_[signal];
  return pins != 0 ? nets_[first_of(pins)] : Net();
}

NetMask Pins::plain_outputs() const {
  NetMask outputs = 0;
  for (Pin pin = 0; pin < nets_.size(); ++pin)
    outputs |= mode(pin) == PinMode::Output ? nets_[pin].mask : 0;
  return outputs;
}

void Pins::set_clock_output(std::int64_t hz) {
  if (2 * hz == state_.clock_output.hz()) return;
  state_.clock_output = Clock(circuit_.now(), 2 * hz);
  route_clock_output();
}

void Pins::set_slow_clock_output(std::int64_t hz) {
  if (std::exchange(state_.slow_clock_hz, hz) != hz)
    circuit_.nets.drive_clock(nets_[kLscoPin], Clock(circuit_.now(), 2 * hz));
}

void Pins::route_clock_output() {
  circuit_.nets.drive_clock(nets_[kMcoPin], routed(kMco) ? state_.clock_output : Clock());
}

bool Pins::sense(Signal signal, bool unrouted) {
  if (!routed(signal)) return unrouted;
  const Pin pin = first_of(state_.routes[signal]);
  if (nets_[pin].wired()) return circuit_.nets.sense(nets_[pin]);
  return state_.drives[signal] != Drive::Low && state_.setups[pin].pull == Drive::PullUp;
}

bool Pins::floating(Signal signal) const {
  return routed(signal) && circuit_.nets.floating(nets_[first_of(state_.routes[signal])]);
}

bool Pins::has_wired_candidate(Signal signal) const {
  return wired_candidates_[signal] != 0;
}

bool Pins::misrouted(Signal signal) const {
  const PinMask routes = state_.routes[signal];
  if (routes == 0) return true;
  if ((routes & wired_candidates_[signal]) != 0) return false;
  // A wired pin that has another job is no sign of a mistake.
  for (PinMask pins = wired_candidates_[signal]; pins != 0; pins &= pins - 1) {
    if (state_.setups[first_of(pins)].mode == PinMode::Analog) return true;
  }
  return false;
}

void Pins::require(Signal signal, bool open_drain) {
  if (misrouted(signal)) {
    warn_of_route(signal);
    return;
  }
  const Pin pin = first_of(state_.routes[signal]);
  if (!open_drain || state_.setups[pin].open_drain) return;
  const std::string_view name = kAlternateFunctions[signal].signal;
  circuit_.warn(fmt::format("{}.push-pull", name),
                fmt::format("{} on {} is push-pull, and would fight the other chips on the bus; "
                            "make it open-drain in OTYPER",
                            name, describe(pin)));
}

void Pins::warn_of_route(Signal signal) {
  const std::string_view name = kAlternateFunctions[signal].signal;
  const std::string key = fmt::format("{}.route", name);
  if (circuit_.warnings.has(key)) return;
  std::vector<std::string> advice;
  for (const AlternateFunction& function : kAlternateFunctions) {
    const Pin pin = *find_pin(function.pin);
    if (function.signal != name || (has_wired_candidate(signal) && !nets_[pin].wired())) continue;
    advice.push_back(fmt::format("{} {}, but needs alternate function {}", describe(pin),
                                 describe_mode(state_.setups[pin]), function.number));
  }
  circuit_.warn(
      key, fmt::format("{} reaches no wire: {} (see MODER and AFR)", name, join(advice, "; or ")));
}

}  // namespace ledcade::stm32
