// The light of multiplexed LEDs. Each LED's on-time is added up whenever the drive changes, and
// what shows is that of the last whole refresh, so shades and ghosts need no special cases.
#pragma once

#include <vector>

#include "emu/core/snapshot.hpp"
#include "emu/parts/common/refresh_finder.hpp"

namespace ledcade {

// For the debugger. A `length` of 0 is none yet.
[[nodiscard]] std::string describe_refresh(Time length);

// The LEDs come in groups of 32 that are driven as the bits of a word.
class Exposure {
 public:
  static constexpr std::size_t kGroupSize = 32;
  struct Lit {
    std::size_t group;
    std::uint32_t leds;
  };

  // `rows` take turns in a scan.
  Exposure(std::size_t groups, unsigned rows, Time now);

  // `lit` have been on since the last call.
  void add(Time until, std::span<const Lit> lit);
  // True if a refresh ends as this row is left. It is then for the caller to end_refresh().
  [[nodiscard]] bool leave_row(unsigned row) { return state_.finder.leave_row(row, state_.until); }
  [[nodiscard]] bool overdue() const { return length() > RefreshFinder::kLongestRefresh; }
  void end_refresh();

  // Of the refresh under way, and of the last; that is 0 until there has been one.
  [[nodiscard]] Time length() const { return state_.nanoseconds * kNanosecond; }
  [[nodiscard]] Time last_length() const { return state_.last_nanoseconds * kNanosecond; }
  // For each LED, where 255 is lit for its row's whole share of the time. With no refresh yet, or
  // none for long, it is the light so far, for which it needs what is `lit` now.
  [[nodiscard]] std::vector<std::uint8_t> levels(Time now, std::span<const Lit> lit) const;

  void copy_state(StateCopier& copier);

 private:
  using OnTimes = std::vector<std::uint32_t>;  // in nanoseconds
  struct State {
    RefreshFinder finder;
    Time until;
    std::uint32_t nanoseconds = 0;
    std::uint32_t last_nanoseconds = 0;
  };

  // Returns how long it was.
  std::uint32_t expose(OnTimes& on_times, Time until, std::span<const Lit> lit) const;

  unsigned rows_;
  State state_;
  OnTimes growing_, shown_;
};

}  // namespace ledcade
