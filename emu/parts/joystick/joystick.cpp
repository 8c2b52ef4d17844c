// A thumb stick of two potentiometers.
//
//   X, Y <-- half the supply at rest; more to the right, and upwards

#include "emu/parts/part_kind.hpp"

namespace ledcade::joystick {
namespace {

class Joystick final : public Part {
 public:
  Joystick(Circuit& circuit, const Wiring& wiring) {
    circuit.nets.drive_analogue(wiring["X"], x_);
    circuit.nets.drive_analogue(wiring["Y"], y_);
  }

  void set_controls(const Controls& controls) override {
    x_.position = controls.stick_position().x;
    y_.position = controls.stick_position().y;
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

}  // namespace

PartKind kind() {
  constexpr Control::Type kButton = Control::Type::Button;
  return {.name = "joystick",
          .help = "A thumb stick of two potentiometers, which follows the stick too",
          .pins = always<Pins>({{"X Y", "Half the supply at rest; more to the right, and upwards",
                                 Pins::Role::Out}}),
          .make = make_part<Joystick>,
          .controls = always<Control>(
              {{kButton, "up"}, {kButton, "down"}, {kButton, "left"}, {kButton, "right"}})};
}

}  // namespace ledcade::joystick
