#pragma once

#include <cstdint>
#include <limits>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>

namespace ledcade {

// Emulated time in picoseconds: the only clock that the core knows.
using Time = std::int64_t;

inline constexpr Time kNanosecond = 1000;
inline constexpr Time kMicrosecond = 1000 * kNanosecond;
inline constexpr Time kMillisecond = 1000 * kMicrosecond;
inline constexpr Time kSecond = 1000 * kMillisecond;
inline constexpr Time kLongestRun = kSecond * 3600 * 24 * 30;
inline constexpr Time kNever = std::numeric_limits<Time>::max();
inline constexpr Time kLongAgo = -kLongestRun;

// A steady beat. Every tick is computed from the origin, so no rounding error builds up.
class Clock {
 public:
  constexpr Clock() = default;
  constexpr Clock(Time origin, std::int64_t hz) : origin_(origin), hz_(hz) {
    const std::int64_t common = hz > 0 && kSecond % hz == 0 ? hz : std::gcd(hz, kSecond);
    ticks_ = hz / common;
    span_ = kSecond / common;
  }

  [[nodiscard]] constexpr std::int64_t hz() const { return hz_; }
  [[nodiscard]] constexpr bool running() const { return hz_ > 0; }

  // Tick 0 is the origin. Rounded up, so that ticks_by(time_of(n)) is n.
  [[nodiscard]] constexpr Time time_of(std::int64_t tick) const {
    if (ticks_ == 1) return origin_ + tick * span_;
    // A wide division takes several times as long.
    if (Time product = 0; tick > 0 && !__builtin_mul_overflow(tick, span_, &product))
      return origin_ + (product - 1) / ticks_ + 1;
    return origin_ + static_cast<Time>((Wide{tick} * span_ + ticks_ - 1) / ticks_);
  }

  // The last tick at or before `time`.
  [[nodiscard]] constexpr std::int64_t ticks_by(Time time) const {
    if (std::int64_t product = 0; !__builtin_mul_overflow(time - origin_, ticks_, &product))
      return product / span_;
    return static_cast<std::int64_t>(Wide{time - origin_} * ticks_ / span_);
  }

  // The first tick at or after `time`.
  [[nodiscard]] constexpr std::int64_t first_tick_from(Time time) const {
    return time <= origin_ ? 0 : ticks_by(time - 1) + 1;
  }

 private:
  using Wide = __int128_t;

  Time origin_ = 0;
  std::int64_t hz_ = 0;
  // The rate in lowest terms: so many ticks in so long.
  std::int64_t ticks_ = 0;
  Time span_ = 1;
};

[[nodiscard]] constexpr Time duration_of(std::int64_t cycles, std::int64_t hz) {
  return Clock(0, hz).time_of(cycles);
}

[[nodiscard]] constexpr double to_seconds(Time time) {
  return static_cast<double>(time) / static_cast<double>(kSecond);
}

// "2.5s", "40 ms", "100us". Nothing if it is malformed, negative or over kLongestRun.
[[nodiscard]] std::optional<Time> parse_duration(std::string_view text);

// A length of time in the unit that suits it: "62.5 ns", "4.75 ms".
[[nodiscard]] std::string format_duration(Time duration);

// A moment of a run, to the nanosecond: "1.250 000 062 s".
[[nodiscard]] std::string format_moment(Time time);

}  // namespace ledcade
