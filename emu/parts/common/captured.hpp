#pragma once

#include "emu/core/circuit.hpp"

namespace ledcade {

// Whether a capture dictates every net. That already has the part's answers, so the part gives
// none, and it may begin long after power-on.
[[nodiscard]] inline bool is_captured(const Circuit& circuit) {
  return circuit.nets.lagging() == kAllNets;
}

}  // namespace ledcade
