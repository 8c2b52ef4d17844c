#pragma once

#include "emu/core/time.hpp"
#include "emu/stm32/word.hpp"

namespace ledcade::stm32 {

// The cycles that a clock has made so far, though it may stop or change its rate. A block that
// keeps its deadlines in these needs no alarm for each.
class CycleCount {
 public:
  void set_rate(Time now, Word hz) {
    if (hz == clock_.hz()) return;
    before_ = at(now);
    clock_ = Clock(now, hz);
  }
  [[nodiscard]] bool running() const { return clock_.running(); }

  [[nodiscard]] std::int64_t at(Time time) const {
    return before_ + (running() ? clock_.ticks_by(time) : 0);
  }
  // Long ago for a count that was reached at an earlier rate; never, if no run lasts so long.
  [[nodiscard]] Time time_of(std::int64_t count) const {
    if (count <= before_) return kLongAgo;
    if (!running() || (count - before_) / clock_.hz() > kLongestRun / kSecond) return kNever;
    return clock_.time_of(count - before_);
  }

 private:
  Clock clock_;
  std::int64_t before_ = 0;
};

}  // namespace ledcade::stm32
