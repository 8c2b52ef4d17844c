// The multiplexers and dividers between the oscillators and the rest of the chip.
#pragma once

#include "emu/stm32/system/oscillators.hpp"

namespace ledcade::stm32 {

[[nodiscard]] ClockTree route_clocks(const ClockSetup& setup, const Oscillators& oscillators);

}  // namespace ledcade::stm32
