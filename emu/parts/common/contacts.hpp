// The two poles of a button or a switch.
//
//   OUT  <-- pulled up, and low while it is closed
//   HIGH <-- pulled down, and high while it is closed
//
// With `bounce`, they chatter for that long after each move.
#pragma once

#include "emu/parts/common/chatter.hpp"
#include "emu/parts/part_kind.hpp"

namespace ledcade {

class Contacts final : public Part {
 public:
  static std::vector<Pins> pins(const Options& /*options*/) {
    return {{"OUT", "Pulled up, and low while it is closed", Pins::Role::Shared},
            {"HIGH", "The opposite", Pins::Role::Shared}};
  }

  Contacts(Circuit& circuit, const Wiring& wiring, const Options& options, Control control)
      : circuit_(circuit),
        output_(circuit.nets.add_driver(wiring["OUT"], wiring.name + ".OUT")),
        inverse_(circuit.nets.add_driver(wiring["HIGH"], wiring.name + ".HIGH")),
        control_(std::move(control)),
        chatter_(circuit.scheduler, options, control_.usual != 0, [this] { drive(); }) {
    drive();
  }

  void set_controls(const Controls& controls) override {
    chatter_.set(controls.value(control_) != 0);
  }
  void copy_state(StateCopier& copier) override { chatter_.copy_state(copier); }

 private:
  void drive() {
    circuit_.nets.stage(inverse_, chatter_.touching() ? Drive::High : Drive::PullDown);
    circuit_.nets.drive(output_, chatter_.touching() ? Drive::Low : Drive::PullUp);
  }

  Circuit& circuit_;
  Nets::Driver output_, inverse_;
  Control control_;
  Chatter chatter_;
};

}  // namespace ledcade
