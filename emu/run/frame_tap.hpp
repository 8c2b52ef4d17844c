#pragma once

#include "emu/parts/sound.hpp"

namespace ledcade {

// Looks at a run at moments of its own choosing. The run stands still meanwhile, so it may scout.
class FrameTap {
 public:
  // After `now`.
  [[nodiscard]] virtual Time next_stop(Time now) const = 0;
  // The run has come from `from` to now, which may be a replay.
  virtual void take(Time from, const Sound& sound) = 0;
  // The power has been cycled, or the future dropped: all that follows now is new.
  virtual void start_afresh() = 0;

 protected:
  ~FrameTap() = default;
};

}  // namespace ledcade
