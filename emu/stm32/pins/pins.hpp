// The pin multiplexer: what each pin does to its net, given its GPIO set-up and the peripherals.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "emu/core/circuit.hpp"
#include "emu/stm32/pins/pin_table.hpp"

namespace ledcade::stm32 {

enum class PinMode : std::uint8_t { Input, Output, Alternate, Analog };

struct PinSetup {
  PinMode mode = PinMode::Analog;
  bool open_drain = false;
  Drive pull = Drive::None;
  std::uint8_t function = 0;
  bool output = false;
};

class Pins : Pinned {
 public:
  using Pin = std::size_t;     // into kPinNames
  using Signal = std::size_t;  // a peripheral's input or output

  Pins(Circuit& circuit, const Wiring& wiring);

  [[nodiscard]] static std::optional<Pin> find_pin(std::string_view name);
  // For a name such as "SPI1_SCK". One that no pin can carry is valid, and goes nowhere.
  [[nodiscard]] static Signal find_signal(std::string_view name);

  [[nodiscard]] Net net(Pin pin) const { return nets_[pin]; }
  [[nodiscard]] PinMode mode(Pin pin) const { return state_.setups[pin].mode; }
  // "PB3 (net SCK)"
  [[nodiscard]] std::string describe(Pin pin) const;

  // These only stage their changes; settle() puts them on the nets at one instant.
  void configure(Pin pin, const PinSetup& setup);
  void stage(Signal signal, Drive drive);
  void settle() { circuit_.nets.settle(); }
  // While it is given, the pin has this drive whatever its set-up says. Also staged.
  void take_over(Pin pin, std::optional<Drive> drive);
  // Hears that a pin's set-up has changed, before that reaches the nets.
  void on_new_setup(std::function<void()> listener) { listeners_.push_back(std::move(listener)); }

  void drive(Signal signal, Drive drive) {
    stage(signal, drive);
    settle();
  }
  // The net whose level is the signal's own, with no other pin or pull in play; else not wired.
  [[nodiscard]] Net sole_net(Signal signal) const;
  // The net of the first wired pin that is given to the signal.
  [[nodiscard]] Net routed_net(Signal signal) const;
  [[nodiscard]] NetMask plain_outputs() const;
  // MCO, and LSCO, which takes PA2 whatever its mode.
  void set_clock_output(std::int64_t hz);
  void set_slow_clock_output(std::int64_t hz);

  // `unrouted` is what the peripheral sees while no pin is given to the signal.
  [[nodiscard]] bool sense(Signal signal, bool unrouted);
  [[nodiscard]] bool floating(Signal signal) const;
  [[nodiscard]] bool routed(Signal signal) const { return state_.routes[signal] != 0; }
  // Whether the signal misses a wired pin that could carry it, or reaches no pin at all.
  [[nodiscard]] bool misrouted(Signal signal) const;
  [[nodiscard]] bool has_wired_candidate(Signal signal) const;
  // Warns if it is misrouted, or is on a push-pull pin against `open_drain`.
  void require(Signal signal, bool open_drain = false);

  void copy_state(StateCopier& copier) { copier.copy(state_); }

 private:
  using PinMask = std::uint32_t;
  static constexpr Signal kNoSignal = kAlternateFunctions.size();

  struct State {
    std::array<PinSetup, kPinNames.size()> setups{};
    std::array<Signal, kPinNames.size()> signals{};
    std::array<Drive, kNoSignal + 1> drives{};
    std::array<PinMask, kNoSignal + 1> routes{};
    std::array<std::optional<Drive>, kPinNames.size()> taken_over{};
    Clock clock_output;
    std::int64_t slow_clock_hz = 0;
  };

  void stage_pin(Pin pin);
  void route_clock_output();
  void warn_of_route(Signal signal);

  Circuit& circuit_;
  std::array<Net, kPinNames.size()> nets_{};
  std::array<Nets::Driver, kPinNames.size()> drivers_{};
  std::array<PinMask, kNoSignal + 1> wired_candidates_{};
  std::vector<std::function<void()>> listeners_;
  State state_;
};

}  // namespace ledcade::stm32
