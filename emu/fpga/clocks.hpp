// The clocks that run a design: those on its pins, its oscillators and its PLLs.
#pragma once

#include <array>

#include "emu/core/time.hpp"
#include "emu/fpga/module/design.hpp"

namespace ledcade::fpga {

struct RunningClock {
  Clock edges;  // odd ticks rise
  unsigned input_bit = 0;
  std::int64_t edges_done = 0;

  [[nodiscard]] Time next_edge() const { return edges.time_of(edges_done + 1); }
};

// The fastest comes first. Those that are not needed are stopped.
using Clocks = std::array<RunningClock, 6>;

// `on_pins` as they are at `now`, with the design's own. One that has not changed since `before`
// runs on undisturbed. The design is left as it was.
[[nodiscard]] Clocks find_clocks(Design& design, std::vector<RunningClock> on_pins,
                                 const Clocks& before, Time now);

}  // namespace ledcade::fpga
