// A trimmer that is turned to the host's audio delay, so that firmware can sound its notes that
// much early.

#include "emu/parts/common/potentiometer.hpp"
#include "emu/parts/part_kind.hpp"

namespace ledcade::delay_trim {

PartKind kind() {
  const Control delay = Control::audio_delay();
  return {.name = "delay_trim",
          .help = "A trimmer that is turned to the host's audio delay",
          .pins = always<Pins>({{"OUT", "10 mV for each millisecond", Pins::Role::Out}}),
          .make =
              [delay](Circuit& circuit, const Wiring& wiring, const Options& /*options*/) {
                return std::make_unique<Potentiometer>(circuit, wiring, delay, 10 * delay.highest);
              },
          .controls = always<Control>({delay})};
}

}  // namespace ledcade::delay_trim
