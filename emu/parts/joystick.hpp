// A thumb stick of two potentiometers.
//
//   X, Y <-- half the supply at rest; more to the right, and upwards
#pragma once

#include <algorithm>
#include <array>

#include "emu/core/circuit.hpp"
#include "emu/parts/part.hpp"

namespace ledcade {

class Joystick final : public Part {
 public:
  static constexpr std::array<std::string_view, 2> kPins{"X", "Y"};

  Joystick(Circuit& circuit, const Wiring& wiring) {
    circuit.nets.drive_analogue(wiring["X"], x_);
    circuit.nets.drive_analogue(wiring["Y"], y_);
  }

  void set_controls(const Controls& controls) override {
    x_.position = controls.stick_position().x;
    y_.position = controls.stick_position().y;
  }

  void offer_controls(ControlSet& set) const override {
    std::fill_n(set.keys.begin(), 4, ControlSet::Key::Button);
  }

  void copy_state(StateCopier& copier) override {
    copier.copy(x_.position);
    copier.copy(y_.position);
  }

 private:
  struct Wiper final : AnalogueSource {
    [[nodiscard]] int millivolts(Time /*now*/) const override {
      return kSupplyMillivolts * (kFullScale + position) / (2 * kFullScale);
    }

    int position = 0;
  };

  Wiper x_, y_;
};

}  // namespace ledcade
