#pragma once

#include "src/stm32/registers.hpp"

namespace hal {

// Of the core and both peripheral buses, after start_system_clock().
inline constexpr Word kSystemHz = 80'000'000;

void start_system_clock();

// Puts the 16 MHz internal oscillator on PA8.
void start_clock_output();

// Whether the MCU was reset while the power stayed on. Call it once.
[[nodiscard]] bool take_warm_reset();

}  // namespace hal
