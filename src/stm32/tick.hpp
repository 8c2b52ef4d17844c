// The steady beat of the main loop, from SysTick.
#pragma once

#include <cstdint>

namespace hal {

void start_ticks(std::uint32_t hz);

// Sleeps until the tick after the last one that it returned for, so a late loop catches up.
void wait_for_tick();
[[nodiscard]] std::uint32_t ticks_so_far();

}  // namespace hal
