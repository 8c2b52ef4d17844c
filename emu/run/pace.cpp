#include "emu/run/pace.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace ledcade {
namespace {

// After a longer stall, such as a suspended laptop, the game goes on from where it was.
constexpr double kLongestCatchUp = 0.1;

}  // namespace

std::string name_of_speed(double speed) {
  if (speed == 1) return "Real time";
  if (speed >= 0.1) return fmt::format("{:g}x", speed);
  return format_duration(std::llround(speed * kSecond)) + " a second";
}

Time Pace::next_target(Time now, const Clock& frames, double host_seconds) {
  owed_seconds_ += std::min(host_seconds, kLongestCatchUp) * speed_;
  Time target = now;
  if (speed_ < 1) {
    target += static_cast<Time>(owed_seconds_ * kSecond);
  } else if (const double due = owed_seconds_ * static_cast<double>(frames.hz()); due >= 0.25) {
    // Anything near one frame counts as one, so a 60 Hz monitor's jitter never gives none or two.
    const auto count = std::max<std::int64_t>(1, static_cast<std::int64_t>(due + 0.25));
    target = frames.time_of(frames.ticks_by(now) + count);
  }
  owed_seconds_ -= to_seconds(target - now);
  return target;
}

}  // namespace ledcade
