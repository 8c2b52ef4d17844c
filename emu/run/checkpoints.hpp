// Snapshots along a run, within a budget of memory. They thin out with distance from the newest
// addition, so going back is quickest near where the user is.
#pragma once

#include <map>

#include "emu/core/snapshot.hpp"
#include "emu/core/time.hpp"

namespace ledcade {

class Checkpoints {
 public:
  static constexpr Time kInterval = 100 * kMillisecond;

  explicit Checkpoints(std::size_t most_bytes = 24 << 20) : most_bytes_(most_bytes) {}

  [[nodiscard]] bool empty() const { return snapshots_.empty(); }
  [[nodiscard]] bool has(Time time) const { return snapshots_.contains(time); }
  [[nodiscard]] std::size_t bytes() const { return bytes_; }
  // The latest at or before `time`, or else the first. There must be one.
  [[nodiscard]] const std::pair<const Time, Snapshot>& nearest(Time time) const;

  void add(Time time, Snapshot snapshot);
  void drop_after(Time time);
  // Keeps what is needed to reach `time`.
  void drop_before(Time time);

 private:
  using Snapshots = std::map<Time, Snapshot>;

  void drop(Snapshots::const_iterator entry);
  void thin_out(Time focus);

  std::size_t most_bytes_;
  std::size_t bytes_ = 0;
  Snapshots snapshots_;
};

}  // namespace ledcade
