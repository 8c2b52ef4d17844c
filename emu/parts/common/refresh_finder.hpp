// Finds where a multiplexed display's drive repeats. Light that is added up over exactly that long
// is steady, whenever it is looked at.
//
// A scan visits each row once. Many drivers give every shade within one, but some take a scan for
// each bit of a colour, or for each step of a PWM, so a refresh is as many scans as it takes for
// their lengths and contents to repeat.
#pragma once

#include <array>
#include <cstdint>

#include "emu/core/time.hpp"

namespace ledcade {

class RefreshFinder {
 public:
  // Slower than this, a display flickers.
  static constexpr Time kLongestSteady = kSecond / 60 + 20 * kMicrosecond;
  // Slower than this, the eye follows the scan itself.
  static constexpr Time kLongestRefresh = 100 * kMillisecond;

  RefreshFinder() = default;
  RefreshFinder(unsigned rows, Time now)
      : all_rows_(~std::uint32_t{0} >> (32 - rows)), scan_began_(now), first_began_(now) {}

  // Something that is being shown, as any number that stands for it.
  void note_content(std::uint64_t content) {
    content_ = (content_ ^ content) * 0x1000'0000'01B3 + (content_ >> 29);
  }
  // True if a refresh ends as this row is left.
  bool leave_row(unsigned row, Time now);

 private:
  static constexpr std::size_t kMostScans = 64;

  struct Scan {
    Time length = 0;
    std::uint64_t content = 0;
  };
  // How long the scans have been repeating with each period.
  struct Repeats {
    struct Run {
      std::uint32_t scans = 0;
      Time time = 0;
    };
    std::array<Run, kMostScans> runs{};
    std::size_t period = 1;
  };

  bool end_scan(Time now);
  template <typename Same>
  void follow(Repeats& repeats, const Scan& scan, Time longest, Time evidence, Same same) const;

  std::uint32_t all_rows_ = 0;
  std::uint32_t visited_ = 0;
  unsigned last_row_ = ~0U;
  std::uint64_t content_ = 0;
  Time scan_began_ = 0;
  Time first_began_ = 0;
  std::size_t scans_ = 0;
  std::size_t scans_of_refresh_ = 0;
  std::array<Scan, kMostScans> history_{};  // a ring
  Repeats lengths_;
  Repeats contents_;
};

}  // namespace ledcade
