#pragma once

#include "emu/trace/gpio_decoder.hpp"

namespace ledcade {

// The wires of docs/rhythm.md.
extern const GpioProtocol kRhythmProtocol;

}  // namespace ledcade
