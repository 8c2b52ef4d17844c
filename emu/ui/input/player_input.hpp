// Gathers keys and gamepads into the machine's controls.
#pragma once

#include <map>

#include "emu/core/time.hpp"
#include "emu/ui/input/bindings.hpp"

namespace ledcade::ui {

class PlayerInput {
 public:
  // A firmware that polls once a frame sees every press and every release.
  static constexpr Time kShortestHold = 30 * kMillisecond;

  // Any number that tells one key or gamepad button from all others.
  using Source = std::int64_t;

  void press(Source source, Action action) {
    press(source, kActions[static_cast<std::size_t>(action)].key);
  }
  // A button of any name.
  void press(Source source, std::string_view name);
  void release(Source source);
  void release_all();
  void set_analogue(Axes stick, Axes tilt);

  // A tap that came and went since the last call shows in this one, and ends in a later one.
  // What the player does not hold stays as it is in `controls`.
  [[nodiscard]] Controls controls_at(Time now, std::span<const Control> offered = {},
                                     Controls controls = {});

 private:
  struct Switch {
    bool shown = false;
    Time changed_at = kLongAgo;
    int changes_due = 0;
  };

  void follow(const std::string& name);
  [[nodiscard]] bool shows(std::string_view name) const;

  std::map<Source, std::string> held_;
  std::map<std::string, Switch> switches_;
  Axes stick_;
  Axes tilt_;
};

}  // namespace ledcade::ui
