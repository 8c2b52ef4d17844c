// A square wave on PA6, from TIM16's channel 1.
#pragma once

#include <cstdint>

namespace hal {

void start_tone_output();

// From 62 Hz up; 0 is silence.
void set_tone(std::uint32_t hz);

}  // namespace hal
