// Follows one sync wire. Its pulses are whichever of its two levels is the shorter.
#pragma once

#include <utility>

#include "emu/core/time.hpp"

namespace ledcade::vga {

class Sync {
 public:
  // True if this edge ends a pulse.
  bool take_edge(Time time, bool level) {
    const Time began = std::exchange(moved_at_, time);
    if (time - began >= std::exchange(level_lasted_, time - began)) return false;
    period_ = pulse_began_ == kLongAgo ? 0 : began - pulse_began_;
    pulse_began_ = began;
    width_ = time - began;
    positive_ = !level;
    return true;
  }

  // These are of the last pulse. The period is 0 until there have been two.
  [[nodiscard]] Time pulse_began() const { return pulse_began_; }
  [[nodiscard]] Time width() const { return width_; }
  [[nodiscard]] Time period() const { return period_; }
  [[nodiscard]] bool positive() const { return positive_; }

  [[nodiscard]] bool has_pulsed() const { return pulse_began_ != kLongAgo; }
  // 0 once it has missed a few pulses.
  [[nodiscard]] double hz(Time now) const {
    return period_ == 0 || now - pulse_began_ > 3 * period_ ? 0 : 1 / to_seconds(period_);
  }

 private:
  Time moved_at_ = kLongAgo;
  Time level_lasted_ = 0;
  Time pulse_began_ = kLongAgo;
  Time width_ = 0;
  Time period_ = 0;
  bool positive_ = false;
};

}  // namespace ledcade::vga
