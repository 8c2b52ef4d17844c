#pragma once

#include <array>
#include <cstdint>

namespace ledcade {

// Places in the firmware's code, from the innermost call outwards, as offsets into its module. The
// first 0 ends it.
using CallStack = std::array<std::uint32_t, 6>;

}  // namespace ledcade
