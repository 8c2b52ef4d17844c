#include "emu/parts/common/refresh_finder.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace ledcade {

// A driver that leaves rows out ends its scan by coming back to one.
bool RefreshFinder::leave_row(unsigned row, Time now) {
  if (std::exchange(last_row_, row) == row) return false;
  const std::uint32_t mask = std::uint32_t{1} << row;
  const bool again = (visited_ & mask) != 0;
  visited_ |= mask;
  if (!again && visited_ != all_rows_) return false;
  visited_ = again ? mask : 0;
  return end_scan(now);
}

// The shortest period that has held for long enough. Until there is one, the last stands.
template <typename Same>
void RefreshFinder::follow(Repeats& repeats, const Scan& scan, Time longest, Time evidence,
                           Same same) const {
  bool found = false;
  Time span = 0;
  for (std::size_t period = 1; period <= std::min(scans_, kMostScans); ++period) {
    const Scan& earlier = history_[(scans_ - period) % kMostScans];
    span += earlier.length;
    Repeats::Run& run = repeats.runs[period - 1];
    run =
        same(scan, earlier) ? Repeats::Run{run.scans + 1, run.time + scan.length} : Repeats::Run{};
    if (found || run.scans < period || run.time + span < evidence || (period > 1 && span > longest))
      continue;
    found = true;
    repeats.period = period;
  }
}

bool RefreshFinder::end_scan(Time now) {
  const Scan scan{now - std::exchange(scan_began_, now), std::exchange(content_, 0)};
  // Part of a PWM's period may look like a shorter one, so it must hold for over two of the
  // longest.
  const Time evidence = std::min(5 * kLongestSteady / 2, (now - first_began_) * 2 / 3);
  follow(lengths_, scan, kLongestRefresh, evidence, [](const Scan& one, const Scan& other) {
    return std::abs(one.length - other.length) <= one.length / 32;
  });
  // Contents that repeat more slowly are an animation.
  follow(contents_, scan, kLongestSteady, evidence,
         [](const Scan& one, const Scan& other) { return one.content == other.content; });
  history_[scans_++ % kMostScans] = scan;
  if (++scans_of_refresh_ < std::max(lengths_.period, contents_.period)) return false;
  scans_of_refresh_ = 0;
  return true;
}

}  // namespace ledcade
