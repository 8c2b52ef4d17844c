// Time by the host's clock, which only front ends may go by.
#pragma once

#include <chrono>

namespace ledcade {

using Seconds = std::chrono::duration<double>;

}  // namespace ledcade
