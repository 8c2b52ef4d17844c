// TIM2 as a metronome. Each period is a step, and may put a cycle on PA5, which rises as the step
// begins. The same counter times the ticks within a step, so the two never drift apart.
#pragma once

#include <cstdint>

namespace hal {

void start_beat_clock(std::uint32_t step_microseconds, unsigned ticks_per_step);
// For the steps after this one. Call it well inside a step.
void set_next_step(std::uint32_t microseconds, bool on_pin);
// Sleeps until the tick after the last one that it returned for. The first begins a step.
void wait_for_beat_tick();

}  // namespace hal
