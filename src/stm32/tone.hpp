// A square wave from a timer's channel 1.
#pragma once

#include <cstdint>

namespace hal {

enum class TonePin : std::uint8_t { Pa6FromTim16, Pa2FromTim15 };

void start_tone_output(TonePin pin);
// From 62 Hz up; 0 is silence.
void set_tone(std::uint32_t hz);

}  // namespace hal
