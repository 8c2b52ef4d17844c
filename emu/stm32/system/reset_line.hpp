// The NRST pin. It has a pull-up, holds the chip in reset while it is low, and is pulled low by the
// chip itself for a reset that the firmware asks for.
#pragma once

#include <functional>

#include "emu/core/circuit.hpp"

namespace ledcade::stm32 {

class ResetLine final : NetListener, Pinned {
 public:
  struct Hooks {
    std::function<void(bool by_software)> reset;
    std::function<void(bool held)> hold;
  };

  ResetLine(Circuit& circuit, const Wiring& wiring, Hooks hooks);

  // SYSRESETREQ. It takes effect once the present access is over.
  void request();
  [[nodiscard]] bool wired() const { return net_.wired(); }

  void copy_state(StateCopier& copier) { copier.copy(state_); }

 private:
  struct State {
    Time fell_at = kLongAgo;
    Time pulse_end = kLongAgo;
    bool was_low = false;  // for long enough, since the last look
    bool requested = false;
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
