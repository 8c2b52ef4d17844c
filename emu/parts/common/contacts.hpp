// The two poles of a button or a switch.
//
//   OUT  <-- pulled up, and low while it is closed
//   HIGH <-- pulled down, and high while it is closed
//
// With `bounce`, they chatter for that long after each move.
#pragma once

#include <random>

#include "emu/parts/part_kind.hpp"

namespace ledcade {

class Contacts final : public Part {
 public:
  static std::vector<Pins> pins(const Options& /*options*/) {
    return {{"OUT", "Pulled up, and low while it is closed", Pins::Role::Shared},
            {"HIGH", "The opposite", Pins::Role::Shared}};
  }
  static Option bounce() {
    return Option::duration("bounce", "0ms", 100 * kMillisecond,
                            "How long it chatters after each move");
  }

  Contacts(Circuit& circuit, const Wiring& wiring, const Options& options, Control control)
      : circuit_(circuit),
        output_(circuit.nets.add_driver(wiring["OUT"], wiring.name + ".OUT")),
        inverse_(circuit.nets.add_driver(wiring["HIGH"], wiring.name + ".HIGH")),
        control_(std::move(control)),
        bounce_(options["bounce"]),
        chatter_(circuit.scheduler, [this] { chatter(); }) {
    touch(state_.closed = control_.usual != 0);
  }

  void set_controls(const Controls& controls) override {
    const bool closed = controls.value(control_) != 0;
    if (std::exchange(state_.closed, closed) == closed) return;
    state_.still_at = circuit_.now() + bounce_;
    touch(state_.closed);
  }
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  struct State {
    bool closed = false;
    bool touching = false;
    Time still_at = kLongAgo;
    std::minstd_rand chance;
  };

  void chatter() { touch(circuit_.now() < state_.still_at ? !state_.touching : state_.closed); }

  // Each bounce lasts from a fiftieth to a fifth of the whole time.
  void touch(bool touching) {
    state_.touching = touching;
    circuit_.nets.stage(inverse_, touching ? Drive::High : Drive::PullDown);
    circuit_.nets.drive(output_, touching ? Drive::Low : Drive::PullUp);
    if (circuit_.now() >= state_.still_at) return;
    const Time gap = 1 + bounce_ * static_cast<Time>(20 + state_.chance() % 181) / 1000;
    chatter_.set_at(std::min(circuit_.now() + gap, state_.still_at));
  }

  Circuit& circuit_;
  Nets::Driver output_, inverse_;
  Control control_;
  Time bounce_;
  Alarm chatter_;
  State state_;
};

}  // namespace ledcade
