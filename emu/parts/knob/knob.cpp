// A potentiometer between ground and the supply. The part's name is its control.

#include "emu/parts/common/potentiometer.hpp"
#include "emu/parts/part_kind.hpp"

namespace ledcade::knob {
namespace {

Control control_of(const std::string& name, const Options& options) {
  Control control = own_control(Control::Type::Knob, name, options);
  control.usual = options.count("percent") * kFullScale / 100;
  control.highest = kFullScale;
  return control;
}

}  // namespace

PartKind kind() {
  return {
      .name = "knob",
      .help = "A potentiometer for an ADC, whose name is its control",
      .pins = always<Pins>({{"OUT", "From 0 to 3.3 V", Pins::Role::Out}}),
      .options = {Option::number("percent", 50, 0, 100, "Where it starts"), key_option()},
      .make =
          [](Circuit& circuit, const Wiring& wiring, const Options& options) {
            return std::make_unique<Potentiometer>(
                circuit, wiring, control_of(wiring.name, options), kSupplyMillivolts);
          },
      .controls = [](const std::string& name,
                     const Options& options) { return std::vector{control_of(name, options)}; }};
}

}  // namespace ledcade::knob
