#pragma once

#include <functional>

#include "emu/run/pace.hpp"
#include "emu/ui/input/commands.hpp"
#include "emu/ui/settings.hpp"

namespace ledcade::ui {

struct MenuState {
  std::function<void()> draw_machines;
  bool paused;
  bool full_screen;
  bool has_audio;
  bool has_delay_trim;
  bool recording;
  std::string status;  // shown at the right
};

struct MenuChoice {
  Command command = Command::None;
  float height = 0;  // of the bar
};

// Changes `view`, `settings` and `pace` itself.
[[nodiscard]] MenuChoice draw_menu_bar(const MenuState& state, View& view, Settings& settings,
                                       Pace& pace);

}  // namespace ledcade::ui
