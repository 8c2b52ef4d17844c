// The rhythm machine: two drums, a speaker, and ten wires to an FPGA that draws the game.

#include "src/games/rhythm/rhythm.hpp"

#include "src/drivers/drums.hpp"
#include "src/drivers/rhythm_link.hpp"
#include "src/stm32/beat_clock.hpp"
#include "src/stm32/clock.hpp"
#include "src/stm32/delay.hpp"
#include "src/stm32/tone.hpp"

int main() {
  static drivers::Drums drums;
  static drivers::RhythmLink link;
  static games::Rhythm game;

  hal::start_system_clock();
  hal::start_delay_timer();
  hal::start_tone_output(hal::TonePin::Pa2FromTim15);
  drivers::RhythmLink::start();
  drums.start();
  hal::start_beat_clock(games::Rhythm::Outputs().step_microseconds, games::Rhythm::kTicksPerStep);
  while (true) {
    hal::wait_for_beat_tick();
    const games::Rhythm::Outputs& outputs = game.tick(drums.strikes(), drums.delay_milliseconds());
    hal::set_tone(outputs.hz);
    drivers::RhythmLink::set_wires(outputs);
    if (game.mid_step()) link.plan_next_step(outputs);
  }
}
