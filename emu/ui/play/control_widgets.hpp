// A machine's own controls in the window.
#pragma once

#include "emu/run/runner.hpp"
#include "emu/ui/input/own_keys.hpp"
#include "emu/ui/input/player_input.hpp"
#include "emu/ui/input/typist.hpp"
#include "emu/ui/widgets/widgets.hpp"

namespace ledcade::ui {

// A switch or a knob. Working it counts at once, even while the machine is paused.
void draw_setting(Runner& runner, const Control& control, const std::string& label);

// A machine whose controls are all a gamepad's needs none.
[[nodiscard]] bool has_control_bar(std::span<const Control> controls);

// Below the displays: a widget for each control, with its key.
class ControlBar {
 public:
  ControlBar(Runner& runner, PlayerInput& input, Typist& typist, const Bindings& bindings)
      : runner_(runner), input_(input), typist_(typist), bindings_(bindings) {}

  // True if it is a control's. A knob's key turns it up, or with Shift down.
  bool take_key(const SDL_KeyboardEvent& event);
  // At the bottom of `area`. Returns what is left of that.
  Area draw(Area area);

 private:
  void draw_control(const Control& control, std::span<const OwnKey> keys, bool first);
  void draw_keypad(const std::string& part, std::span<const OwnKey> keys);
  void draw_button(const Control& control, const std::string& label, ImVec2 size = {});
  void draw_typing_box(const Control& control, bool first);
  [[nodiscard]] std::string key_of(const Control& control, std::span<const OwnKey> keys) const;

  Runner& runner_;
  PlayerInput& input_;
  Typist& typist_;
  const Bindings& bindings_;
  float height_ = 0;
};

}  // namespace ledcade::ui
