#pragma once

#include <vector>

#include "emu/core/time.hpp"

namespace ledcade {

// Sample n of any run is at n / kSampleRate seconds.
inline constexpr int kSampleRate = 48'000;
inline constexpr Clock kSampleClock{0, kSampleRate};

using Sound = std::vector<std::int16_t>;

}  // namespace ledcade
