// The time in microseconds, from TIM2, for machines that have no beat clock.
#pragma once

#include <cstdint>

namespace hal {

void start_stopwatch();
// It wraps round after 71 minutes. A handler may call it.
[[nodiscard]] std::uint32_t microseconds();

}  // namespace hal
