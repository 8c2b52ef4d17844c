// A battery behind a divider.
//
//   OUT <-- half of its voltage
#pragma once

#include <array>

#include "emu/core/circuit.hpp"
#include "emu/parts/part.hpp"

namespace ledcade {

class Battery final : public Part, AnalogueSource {
 public:
  static constexpr std::array<std::string_view, 1> kPins{"OUT"};

  Battery(Circuit& circuit, const Wiring& wiring) {
    circuit.nets.drive_analogue(wiring["OUT"], *this);
  }

  void set_controls(const Controls& controls) override { millivolts_ = controls.battery; }
  void copy_state(StateCopier& copier) override { copier.copy(millivolts_); }

 private:
  [[nodiscard]] int millivolts(Time /*now*/) const override { return millivolts_ / 2; }

  int millivolts_ = Controls().battery;
};

}  // namespace ledcade
