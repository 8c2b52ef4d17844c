// The rhythm machine: two drums, a speaker, and ten wires to an FPGA that draws the game.

#include "src/games/rhythm/rhythm.hpp"

#include "src/drivers/drums.hpp"
#include "src/stm32/beat_clock.hpp"
#include "src/stm32/clock.hpp"
#include "src/stm32/delay.hpp"
#include "src/stm32/gpio.hpp"
#include "src/stm32/tone.hpp"

namespace {

using hal::Pin;
using hal::Port;
using SidePins = std::array<Pin, 2>;

constexpr SidePins kBeatPins{Pin(Port::A, 10), Pin(Port::A, 9)};
constexpr SidePins kHitPins{Pin(Port::A, 0), Pin(Port::A, 6)};
constexpr SidePins kMissPins{Pin(Port::A, 11), Pin(Port::B, 5)};
constexpr unsigned kFirstRoundPin = 3;  // of port B
constexpr Pin kGameOverPin(Port::A, 8);

void start_wires() {
  for (const SidePins& pins : {kBeatPins, kHitPins, kMissPins}) {
    for (const Pin& pin : pins) pin.make_output();
  }
  Pin(Port::B, kFirstRoundPin).make_output();
  Pin(Port::B, kFirstRoundPin + 1).make_output();
  kGameOverPin.make_output();
}

void set_wires(const games::Rhythm::Outputs& outputs) {
  for (std::size_t side = 0; side < 2; ++side) {
    kBeatPins[side].write(outputs.beat[side]);
    kHitPins[side].write(outputs.hit[side]);
    kMissPins[side].write(outputs.miss[side]);
  }
  // Both bits at once, or round two would pass through "won" on its way to three.
  hal::gpio(static_cast<unsigned>(Port::B)).bsrr = (3 << 16 | outputs.round) << kFirstRoundPin;
  kGameOverPin.write(outputs.game_over);
}

}  // namespace

int main() {
  static drivers::Drums drums;
  static games::Rhythm game;

  hal::start_system_clock();
  hal::start_delay_timer();
  hal::start_tone_output(hal::TonePin::Pa2FromTim15);
  start_wires();
  drums.start();
  hal::start_beat_clock(games::Rhythm::Outputs().step_microseconds, games::Rhythm::kTicksPerStep);
  while (true) {
    hal::wait_for_beat_tick();
    const games::Rhythm::Outputs& outputs = game.tick(drums.strikes(), drums.delay_milliseconds());
    hal::set_tone(outputs.hz);
    set_wires(outputs);
    if (game.mid_step()) hal::set_next_step(outputs.step_microseconds, outputs.beats_fall);
  }
}
