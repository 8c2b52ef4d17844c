// The NRST pin. It has a pull-up, holds the chip in reset while it is low, and is pulled low by the
// chip itself for a reset that comes from within.
#pragma once

#include <functional>
#include <optional>

#include "emu/core/circuit.hpp"

namespace ledcade::stm32 {

// Each is the position of its flag in RCC_CSR.
enum class ResetCause : std::uint8_t {
  OptionLoad = 25,
  Pin = 26,
  Power = 27,
  Software = 28,
  IndependentWatchdog = 29,
  WindowWatchdog = 30,
  ForbiddenSleep = 31,
};

class ResetLine final : NetListener, Pinned {
 public:
  struct Hooks {
    std::function<void(ResetCause)> reset;
    std::function<void(bool held)> hold;
  };

  ResetLine(Circuit& circuit, const Wiring& wiring, Hooks hooks);

  // It takes effect once the present access is over.
  void request(ResetCause cause);
  [[nodiscard]] bool wired() const { return net_.wired(); }

  void copy_state(StateCopier& copier) { copier.copy(state_); }

 private:
  struct State {
    Time fell_at = kLongAgo;
    Time pulse_end = kLongAgo;
    bool was_low = false;  // for long enough, since the last look
    std::optional<ResetCause> requested;
    bool held = false;
  };

  void on_samples(NetMask before, std::span<const Sample> samples) override;
  [[nodiscard]] bool lags() const { return net_.in(circuit_.nets.lagging()); }
  void look();

  Circuit& circuit_;
  Hooks hooks_;
  Net net_;
  Nets::Driver driver_;
  Alarm look_;
  State state_;
};

}  // namespace ledcade::stm32
