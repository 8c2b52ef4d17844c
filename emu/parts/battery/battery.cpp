// A battery behind a divider.

#include "emu/parts/common/potentiometer.hpp"
#include "emu/parts/part_kind.hpp"

namespace ledcade::battery {

PartKind kind() {
  const Control volts{Control::Type::Knob,
                      "battery",
                      "Its voltage",
                      Control::Place::Debugger,
                      "",
                      3900,
                      6000,
                      "volts"};
  return {.name = "battery",
          .help = "A battery behind a divider",
          .pins = always<Pins>({{"OUT", "Half of its voltage", Pins::Role::Out}}),
          .make =
              [volts](Circuit& circuit, const Wiring& wiring, const Options& /*options*/) {
                return std::make_unique<Potentiometer>(circuit, wiring, volts, volts.highest / 2);
              },
          .controls = always<Control>({volts}),
          .inspect =
              [](const Part& /*part*/, Inspection& view) {
                view.line("OUT has half of it.", Inspection::Tone::Quiet);
              }};
}

}  // namespace ledcade::battery
