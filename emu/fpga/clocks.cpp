#include "emu/fpga/clocks.hpp"

#include <algorithm>
#include <utility>

namespace ledcade::fpga {
namespace {

constexpr std::int64_t kMostProbingEdges = 1024;
constexpr std::int64_t kFastestEdges = 2'000'000'000;

// A PLL's reference may come from any clock, through any divider, so each is toggled to see.
// Returns its edges a second; 0 if that clock does not move it.
std::int64_t measure_reference(Design& design, const Oscillator& pll, const RunningClock& source) {
  const std::span<std::byte> state = design.state();
  const std::vector<std::byte> saved(state.begin(), state.end());
  std::vector<std::int64_t> rises;
  for (std::int64_t edge = 0; edge < kMostProbingEdges && rises.size() < 3; ++edge) {
    const bool was_high = *pll.reference != 0;
    OutputChange ignored{};
    design.run_clock(source.input_bit, 1, &ignored, kNoWatch);
    if (*pll.reference != 0 && !was_high) rises.push_back(edge);
  }
  std::ranges::copy(saved, state.begin());
  return rises.size() < 3 ? 0 : 2 * source.edges.hz() / (rises[2] - rises[1]);
}

}  // namespace

Clocks find_clocks(Design& design, std::vector<RunningClock> on_pins, const Clocks& before,
                   Time now) {
  std::vector<RunningClock> sources = on_pins;
  std::vector<RunningClock> needed = std::move(on_pins);
  const auto add = [&](const Oscillator& oscillator, std::int64_t reference) {
    const std::int64_t hz =
        std::min(reference * oscillator.multiply / std::max<std::int64_t>(oscillator.divide, 1),
                 kFastestEdges);
    if (hz == 0) return;
    const auto* old = std::ranges::find_if(before, [&](const RunningClock& clock) {
      return clock.input_bit == oscillator.input_bit && clock.edges.hz() == hz;
    });
    sources.push_back(old != before.end() ? *old : RunningClock{{now, hz}, oscillator.input_bit});
    if (oscillator.drives_logic) needed.push_back(sources.back());
  };
  for (const Oscillator& oscillator : design.oscillators()) {
    if (oscillator.reference == nullptr) add(oscillator, 2);
  }
  for (const Oscillator& pll : design.oscillators()) {
    std::int64_t reference = 0;
    for (std::size_t n = 0; pll.reference != nullptr && reference == 0 && n < sources.size(); ++n)
      reference = measure_reference(design, pll, sources[n]);
    add(pll, reference);
  }

  std::ranges::stable_sort(needed, std::greater(),
                           [](const RunningClock& clock) { return clock.edges.hz(); });
  Clocks clocks{};
  std::copy_n(needed.begin(), std::min(needed.size(), clocks.size()), clocks.begin());
  return clocks;
}

}  // namespace ledcade::fpga
