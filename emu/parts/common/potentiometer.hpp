// A voltage that follows a control.
//
//   OUT <-- in proportion to it
#pragma once

#include "emu/parts/part.hpp"

namespace ledcade {

class Potentiometer final : public Part, AnalogueSource {
 public:
  // `highest_millivolts` is for the control's highest value.
  Potentiometer(Circuit& circuit, const Wiring& wiring, Control control, int highest_millivolts)
      : control_(std::move(control)),
        highest_millivolts_(highest_millivolts),
        value_(control_.usual) {
    circuit.nets.drive_analogue(wiring["OUT"], *this);
  }

  void set_controls(const Controls& controls) override { value_ = controls.value(control_); }
  void copy_state(StateCopier& copier) override { copier.copy(value_); }

 private:
  [[nodiscard]] int millivolts(Time /*now*/) const override {
    return value_ * highest_millivolts_ / control_.highest;
  }

  Control control_;
  int highest_millivolts_;
  int value_;
};

}  // namespace ledcade
