// A drum pad with a piezo, a rectifier and a bleed resistor. The part's name is its control, and
// each press of that is one strike.
//
//   OUT <-- leaps to 3 V, then halves every 4 ms
//
// As a logic level it is high while above half the supply. Not modelled: ringing, crosstalk between
// pads, and how hard it is struck.

#include "emu/parts/part_kind.hpp"

namespace ledcade::drum {
namespace {

constexpr std::int64_t kPeakMillivolts = 3000;
constexpr Time kHalfLife = 4 * kMillisecond;
constexpr Time kAboveHalfSupply = kHalfLife * 9 / 10;

class Drum final : public Part, AnalogueSource {
 public:
  Drum(Circuit& circuit, const Wiring& wiring, const Options& options)
      : circuit_(circuit),
        output_(circuit.nets.add_driver(wiring["OUT"], wiring.name + ".OUT")),
        control_(own_control(Control::Type::Drum, wiring.name, options)),
        fall_(circuit.scheduler, [this] { circuit_.nets.drive(output_, Drive::Low); }) {
    circuit.nets.drive(output_, Drive::Low);
    circuit.nets.drive_analogue(wiring["OUT"], *this);
  }

  void set_controls(const Controls& controls) override {
    if (std::exchange(state_.pressed, controls.value(control_) != 0) || !state_.pressed) return;
    state_.struck_at = circuit_.now();
    circuit_.nets.drive(output_, Drive::High);
    fall_.set_after(kAboveHalfSupply);
  }
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  struct State {
    bool pressed = false;
    Time struck_at = kLongAgo;
  };

  // Straight within each halving: integers give the same voltage on every host.
  [[nodiscard]] int millivolts(Time now) const override {
    const Time age = now - state_.struck_at;
    const std::int64_t start = kPeakMillivolts >> std::min<Time>(age / kHalfLife, 32);
    return static_cast<int>(start - start * (age % kHalfLife) / (2 * kHalfLife));
  }

  Circuit& circuit_;
  Nets::Driver output_;
  Control control_;
  Alarm fall_;
  State state_;
};

}  // namespace

PartKind kind() {
  return {.name = "drum",
          .help = "A drum pad with a piezo, whose name is its control",
          .pins = always<Pins>(
              {{"OUT", "Leaps to 3 V at a strike, then halves every 4 ms", Pins::Role::Out}}),
          .options = {key_option()},
          .make = make_part<Drum>,
          .controls = [](const std::string& name, const Options& options) {
            return std::vector{own_control(Control::Type::Drum, name, options)};
          }};
}

}  // namespace ledcade::drum
