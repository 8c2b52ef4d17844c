#include "emu/run/checkpoints.hpp"

#include <cstdlib>
#include <limits>

namespace ledcade {

const std::pair<const Time, Snapshot>& Checkpoints::nearest(Time time) const {
  const auto later = snapshots_.upper_bound(time);
  return later == snapshots_.begin() ? *later : *std::prev(later);
}

void Checkpoints::add(Time time, Snapshot snapshot) {
  snapshot.shrink_to_fit();
  bytes_ += snapshot.size();
  snapshots_.emplace(time, std::move(snapshot));
  while (bytes_ > most_bytes_ && snapshots_.size() > 2) thin_out(time);
}

void Checkpoints::drop_after(Time time) {
  while (!empty() && snapshots_.rbegin()->first > time) drop(std::prev(snapshots_.end()));
}

void Checkpoints::drop_before(Time time) {
  while (snapshots_.size() > 1 && std::next(snapshots_.begin())->first <= time)
    drop(snapshots_.begin());
}

void Checkpoints::drop(Snapshots::const_iterator entry) {
  bytes_ -= entry->second.size();
  snapshots_.erase(entry);
}

// Drops the one that leaves the smallest gap for its distance, but never the first or the last.
void Checkpoints::thin_out(Time focus) {
  constexpr Time kNearby = 30 * kSecond;
  auto least_missed = snapshots_.end();
  double least_loss = std::numeric_limits<double>::max();
  for (auto entry = std::next(snapshots_.begin()); std::next(entry) != snapshots_.end(); ++entry) {
    const double loss = to_seconds(std::next(entry)->first - std::prev(entry)->first) /
                        to_seconds(kNearby + std::abs(entry->first - focus));
    if (loss >= least_loss) continue;
    least_loss = loss;
    least_missed = entry;
  }
  drop(least_missed);
}

}  // namespace ledcade
