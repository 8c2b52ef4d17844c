// Short waits, asleep, timed by TIM6.
#pragma once

#include <cstdint>

namespace hal {

void start_delay_timer();

// At least 2.
void sleep_microseconds(std::uint16_t count);

}  // namespace hal
