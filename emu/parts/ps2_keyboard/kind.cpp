#include "emu/parts/ps2_keyboard/decoder.hpp"
#include "emu/parts/ps2_keyboard/keyboard.hpp"

namespace ledcade::ps2_keyboard {

PartKind kind() {
  return {
      .name = "ps2_keyboard",
      .help = "A US keyboard in scan code set 2, which takes the host's commands",
      .pins = always<Pins>({{"CLK DATA", "Open drain, with pull-ups", Pins::Role::Shared}}),
      .options = {Option::number("period", 80, 60, 100, "Of its clock, in microseconds"),
                  Option::duration("self_test", "500ms", 2 * kSecond,
                                   "From power-on until it sends 0xAA; with 0ms it sends none")},
      .make = make_part<Keyboard>,
      .controls = [](const std::string& name, const Options&) { return controls_of(name); },
      .listen = [](Buses& buses, const Wiring& wiring,
                   const Options&) { buses.add(std::make_unique<Decoder>(wiring), wiring.name); },
      .inspect = inspect_with<Keyboard>()};
}

}  // namespace ledcade::ps2_keyboard
