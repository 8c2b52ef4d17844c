#pragma once

#include <string>

#include "emu/machine/machine.hpp"

namespace ledcade {

// The lines of --stats.
[[nodiscard]] std::string statistics(const Machine& machine, double host_seconds);

}  // namespace ledcade
