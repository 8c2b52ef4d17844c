// A push button with two poles. The part's name is its control.
//
//   OUT  <-- pulled up, and low while it is pressed
//   HIGH <-- pulled down, and high while it is pressed
//
// Not modelled: contact bounce.
#pragma once

#include "emu/core/text.hpp"
#include "emu/parts/part.hpp"

namespace ledcade {

class PushButton final : public Part {
 public:
  static constexpr std::array<std::string_view, 2> kPins{"OUT", "HIGH"};

  PushButton(Circuit& circuit, const Wiring& wiring)
      : nets_(circuit.nets),
        output_(nets_.add_driver(wiring["OUT"], wiring.name + ".OUT")),
        inverse_(nets_.add_driver(wiring["HIGH"], wiring.name + ".HIGH")),
        control_(find_name<Button>(kButtonNames, wiring.name).value()) {
    set_controls({});
  }

  void set_controls(const Controls& controls) override {
    nets_.stage(inverse_, controls.works(control_) ? Drive::High : Drive::PullDown);
    nets_.drive(output_, controls.works(control_) ? Drive::Low : Drive::PullUp);
  }
  void offer_controls(ControlSet& set) const override {
    set.keys[static_cast<std::size_t>(control_)] = ControlSet::Key::Button;
  }
  void copy_state(StateCopier& /*copier*/) override {}

 private:
  Nets& nets_;
  Nets::Driver output_, inverse_;
  Button control_;
};

}  // namespace ledcade
