// Gathers keys and gamepads into the machine's controls.
#pragma once

#include <map>

#include "emu/core/time.hpp"
#include "emu/ui/bindings.hpp"

namespace ledcade::ui {

class Hands {
 public:
  // A firmware that polls once a frame sees every press and every release.
  static constexpr Time kShortestHold = 30 * kMillisecond;

  // Any number that tells one key or gamepad button from all others.
  using Source = std::int64_t;

  void press(Source source, Action action);
  void release(Source source);
  void release_all();
  void set_analogue(Axes stick, Axes tilt);

  // A tap that came and went since the last call shows in this one, and ends in a later one.
  [[nodiscard]] Controls controls_at(Time now);

 private:
  struct Switch {
    bool shown = false;
    Time changed_at = kLongAgo;
    int changes_due = 0;
  };

  void follow(Action action);

  std::map<Source, Action> held_;
  std::array<Switch, kActions.size()> switches_{};
  Axes stick_;
  Axes tilt_;
};

}  // namespace ledcade::ui
