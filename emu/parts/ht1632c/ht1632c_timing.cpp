#include "emu/parts/ht1632c/ht1632c_timing.hpp"

#include <fmt/core.h>

#include <utility>

namespace ledcade::ht1632c {
namespace {

struct Limit {
  std::string_view key;
  std::string_view what;
  Time shortest;
};

constexpr Limit kWrLow{"wr-low", "WR is low for", 500 * kNanosecond};
constexpr Limit kWrHigh{"wr-high", "WR is high for", 500 * kNanosecond};
constexpr Limit kSetUp{"set-up", "DATA's set-up before WR rises is", 50 * kNanosecond};
constexpr Limit kHold{"hold", "DATA's hold after WR rises is", 100 * kNanosecond};
constexpr Limit kLead{"select-lead", "chip select to WR's first fall is", 200 * kNanosecond};
constexpr Limit kLag{"select-lag", "WR's last rise to deselect is", 100 * kNanosecond};
constexpr Limit kGap{"select-gap", "chip select is high between frames for", 250 * kNanosecond};

[[gnu::cold]] void report(const Reporter& reporter, Time time, const Limit& limit, Time measured) {
  const std::string key = fmt::format("{}.{}", reporter.name, limit.key);
  if (reporter.warnings.has(key)) return;
  reporter.warnings.raise(
      time, key,
      fmt::format("{}: {} {}, but the HT1632C needs at least {}", reporter.name, limit.what,
                  format_duration(measured), format_duration(limit.shortest)));
}

}  // namespace

void TimingCheck::follow(Time time, Pins before, Pins after, const Reporter& reporter) {
  const auto check = [&](const Limit& limit, Time measured) {
    if (measured < limit.shortest) report(reporter, time, limit, measured);
  };
  if (after.data != before.data) {
    if (before.selected) check(kHold, time - bit_taken_at_);
    data_moved_at_ = time;
  }
  if (after.selected && !before.selected) {
    selected_at_ = time;
    frame_begun_ = false;
  } else if (before.selected && !after.selected) {
    check(kLag, time - bit_taken_at_);
    deselected_at_ = time;
  }
  if (after.wr == before.wr) return;
  const Time lasted = time - std::exchange(wr_moved_at_, time);
  if (!after.selected) return;

  // A select that only passes through a shift register on its way to another chip is no frame.
  if (!std::exchange(frame_begun_, true)) {
    check(kGap, selected_at_ - deselected_at_);
    check(kLead, time - selected_at_);
  }
  check(after.wr ? kWrLow : kWrHigh, lasted);
  if (after.wr) {
    check(kSetUp, time - data_moved_at_);
    bit_taken_at_ = time;
  }
}

}  // namespace ledcade::ht1632c
