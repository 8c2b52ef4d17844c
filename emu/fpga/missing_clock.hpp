// Explains a design that does nothing because no clock reaches it.
#pragma once

#include "emu/fpga/clocks.hpp"
#include "emu/fpga/loaded_design.hpp"

namespace ledcade::fpga {

struct MissingClock {
  std::string cause;
  PortBits awaited{};           // the inputs on which a clock may yet come
  bool may_be_enabled = false;  // its own clock is off, and any input may turn it on
};

// The inputs whose edges may clock its flip-flops.
[[nodiscard]] PortBits clock_inputs(const LoadedDesign& design);
[[nodiscard]] bool own_clock_runs(const Design& design, const Clocks& clocks);
// For a design that has had no clock. Nothing if it needs none.
[[nodiscard]] std::optional<MissingClock> find_missing_clock(const LoadedDesign& design);

}  // namespace ledcade::fpga
