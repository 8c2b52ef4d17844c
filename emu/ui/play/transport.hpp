// Whether a run is playing, and how fast.
#pragma once

#include "emu/debug/debugger.hpp"
#include "emu/run/pace.hpp"

namespace ledcade::ui {

// In times real time, over about the last second of running.
struct MeasuredSpeed {
  double reached = 0;
  double possible = 0;  // if the host did nothing else
};

class Transport : Pinned {
 public:
  // Below this speed, it may skip ahead to just before a bus next moves.
  static constexpr double kSlowMotion = 0.01;

  Transport(Debugger& debugger, double speed) : debugger_(debugger), pace_(speed) {}
  virtual ~Transport() = default;

  [[nodiscard]] bool paused() const { return paused_; }
  [[nodiscard]] bool resting() const { return paused_ && !debugger_.stepping(); }
  // Also calls off a step.
  virtual void set_paused(bool paused) {
    paused_ = paused;
    debugger_.cancel_step();
  }
  [[nodiscard]] virtual MeasuredSpeed measured() const { return {}; }

  [[nodiscard]] Pace& pace() { return pace_; }
  [[nodiscard]] const Pace& pace() const { return pace_; }
  [[nodiscard]] Debugger& debugger() const { return debugger_; }

  bool skip_quiet = true;

 private:
  Debugger& debugger_;
  Pace pace_;
  bool paused_ = false;
};

}  // namespace ledcade::ui
