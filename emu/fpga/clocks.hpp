// The clocks that run a design: those on its pins, its oscillators and its PLLs.
#pragma once

#include <array>

#include "emu/core/circuit.hpp"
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

// A PLL's reference may come from any clock, through any divider, so each is toggled to see.
// Returns how many edges of that input make a cycle of the reference; 0 if it does not move it.
[[nodiscard]] std::int64_t edges_per_reference_cycle(Design& design, const Oscillator& pll,
                                                     unsigned input_bit);

// `on_pins` as they are at `now`, with the design's own. One that has not changed since `before`
// runs on undisturbed. It tells each PLL its lock time, and warns of one that is out of range.
[[nodiscard]] Clocks find_clocks(Design& design, std::vector<RunningClock> on_pins,
                                 const Clocks& before, Circuit& circuit);

}  // namespace ledcade::fpga
