// A push button with two poles. The part's name is its control.
//
//   OUT  <-- pulled up, and low while it is pressed
//   HIGH <-- pulled down, and high while it is pressed
//
// With `bounce`, its contacts chatter for that long after each press and release.
#pragma once

#include <random>

#include "emu/core/text.hpp"
#include "emu/parts/options.hpp"
#include "emu/parts/part.hpp"

namespace ledcade {

class PushButton final : public Part {
 public:
  static constexpr std::array<std::string_view, 2> kPins{"OUT", "HIGH"};
  static constexpr std::array kOptions{Option{"bounce", 0, 100 * kMillisecond}};

  PushButton(Circuit& circuit, const Wiring& wiring, const Options& options)
      : circuit_(circuit),
        output_(circuit.nets.add_driver(wiring["OUT"], wiring.name + ".OUT")),
        inverse_(circuit.nets.add_driver(wiring["HIGH"], wiring.name + ".HIGH")),
        control_(find_name<Button>(kButtonNames, wiring.name).value()),
        bounce_(options.at("bounce")),
        chatter_(circuit.scheduler, [this] { chatter(); }) {
    touch(false);
  }

  void set_controls(const Controls& controls) override {
    if (std::exchange(state_.pressed, controls.works(control_)) == controls.works(control_)) return;
    state_.still_at = circuit_.now() + bounce_;
    touch(state_.pressed);
  }
  void offer_controls(ControlSet& set) const override {
    set.keys[static_cast<std::size_t>(control_)] = ControlSet::Key::Button;
  }
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  struct State {
    bool pressed = false;
    bool touching = false;
    Time still_at = kLongAgo;
    std::minstd_rand chance;
  };

  void chatter() { touch(circuit_.now() < state_.still_at ? !state_.touching : state_.pressed); }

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
  Button control_;
  Time bounce_;
  Alarm chatter_;
  State state_;
};

}  // namespace ledcade
