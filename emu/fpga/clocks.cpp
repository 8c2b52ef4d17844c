#include "emu/fpga/clocks.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ledcade::fpga {
namespace {

constexpr std::int64_t kMostProbingEdges = 1024;
constexpr std::int64_t kFastestEdges = 2'000'000'000;
// The data sheet promises 50 us at most.
constexpr Time kLockTime = 48 * kMicrosecond;

double megahertz_of(std::int64_t edges_a_second) {
  return static_cast<double>(edges_a_second) / 2e6;
}

// The limits are those of the iCE40 UltraPlus data sheet's sysCLOCK PLL timing.
void check_pll(const Oscillator& pll, std::int64_t reference, Circuit& circuit) {
  const auto within = [&](std::string_view stage, double megahertz, double lowest, double highest,
                          std::string_view advice) {
    if (megahertz >= lowest && megahertz <= highest) return true;
    circuit.warn(fmt::format("fpga.pll.{}", stage),
                 fmt::format("the FPGA's PLL would not lock: its {} is at {:g} MHz, and must be at "
                             "{:g} to {:g}; {}",
                             stage, megahertz, lowest, highest, advice));
    return false;
  };
  const double input = megahertz_of(reference);
  const double compared = input / static_cast<double>(pll.predivide);
  if (!within("reference", input, 10, 133, "give it another clock") ||
      !within("phase detector", compared, 10, 133, "lower DIVR") || !pll.plain_loop) {
    return;
  }
  if (within("VCO", compared * static_cast<double>(pll.multiply), 533, 1066,
             "choose DIVF for that, and DIVQ for the output, as icepll does")) {
    // Half of the lowest, as GENCLK_HALF is part of the divisor.
    within("output", input * static_cast<double>(pll.multiply) / static_cast<double>(pll.divide), 8,
           275, "change DIVQ");
  }
}

}  // namespace

std::int64_t edges_per_reference_cycle(Design& design, const Oscillator& pll, unsigned input_bit) {
  const std::span<std::byte> state = design.state();
  const std::vector<std::byte> saved(state.begin(), state.end());
  std::vector<std::int64_t> rises;
  for (std::int64_t edge = 0; edge < kMostProbingEdges && rises.size() < 3; ++edge) {
    const bool was_high = *pll.reference != 0;
    ChangesOfOneEdge ignored{};
    design.run_clock(input_bit, 1, ignored.data(), kNoWatch);
    if (*pll.reference != 0 && !was_high) rises.push_back(edge);
  }
  std::ranges::copy(saved, state.begin());
  return rises.size() < 3 ? 0 : rises[2] - rises[1];
}

Clocks find_clocks(Design& design, std::vector<RunningClock> on_pins, const Clocks& before,
                   Circuit& circuit) {
  std::vector<RunningClock> sources = on_pins;
  std::vector<RunningClock> needed = std::move(on_pins);
  // Returns its edges a second.
  const auto add = [&](const Oscillator& oscillator, std::int64_t reference) {
    const std::int64_t hz =
        std::min(reference * oscillator.multiply / std::max<std::int64_t>(oscillator.divide, 1),
                 kFastestEdges);
    if (hz == 0) return hz;
    const auto* old = std::ranges::find_if(before, [&](const RunningClock& clock) {
      return clock.input_bit == oscillator.input_bit && clock.edges.hz() == hz;
    });
    sources.push_back(
        old != before.end() ? *old : RunningClock{{circuit.now(), hz}, oscillator.input_bit});
    if (oscillator.drives_logic) needed.push_back(sources.back());
    return hz;
  };

  for (const Oscillator& oscillator : design.oscillators()) {
    if (oscillator.reference == nullptr) add(oscillator, 2);
  }
  for (const Oscillator& pll : design.oscillators()) {
    for (std::size_t n = 0; pll.reference != nullptr && n < sources.size(); ++n) {
      const std::int64_t edges = edges_per_reference_cycle(design, pll, sources[n].input_bit);
      if (edges == 0) continue;
      const std::int64_t reference = 2 * sources[n].edges.hz() / edges;
      if (pll.drives_logic) check_pll(pll, reference, circuit);
      *pll.lock_cycles = static_cast<std::uint16_t>(add(pll, reference) / 2 * kLockTime / kSecond);
      break;
    }
  }

  std::ranges::stable_sort(needed, std::greater(),
                           [](const RunningClock& clock) { return clock.edges.hz(); });
  Clocks clocks{};
  if (needed.size() > clocks.size()) {
    circuit.warn(
        "fpga.clocks",
        fmt::format("the FPGA has {} clocks, and ledcade runs {} at most, so the slowest "
                    "stand still, from {:g} MHz down; derive some from the others",
                    needed.size(), clocks.size(), megahertz_of(needed[clocks.size()].edges.hz())));
  }
  std::copy_n(needed.begin(), std::min(needed.size(), clocks.size()), clocks.begin());
  return clocks;
}

}  // namespace ledcade::fpga
