// What the menu and the hot keys can ask for.
#pragma once

#include <SDL_keyboard.h>

#include <cstdint>

namespace ledcade::ui {

enum class Command : std::uint8_t {
  None,
  TogglePause,
  Reset,
  Quit,
  OpenProject,
  NextTypingTarget,
  ToggleFullScreen,
  ToggleControls,
  ToggleMute,
  ToggleDebugger,
  ToggleRecording,
  Screenshot,
  // These five open the debugger, and repeat while their key is held.
  StepBack,
  StepTransaction,
  StepBit,
  StepClock,
  StepFrame,
};

[[nodiscard]] constexpr bool is_step(Command command) {
  return command >= Command::StepBack;
}

// While `typing` into a box, letters are no commands.
[[nodiscard]] Command command_of(SDL_Keysym key, bool typing);

}  // namespace ledcade::ui
