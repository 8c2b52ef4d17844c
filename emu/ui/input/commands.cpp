#include "emu/ui/input/commands.hpp"

namespace ledcade::ui {

Command command_of(SDL_Keysym key, bool typing) {
  if ((key.mod & KMOD_CTRL) != 0) {
    if (key.sym == SDLK_r) return Command::Reset;
    if (key.sym == SDLK_o) return Command::OpenProject;
    return key.sym == SDLK_q ? Command::Quit : Command::None;
  }
  switch (key.sym) {
    case SDLK_F1: return Command::ToggleDebugger;
    case SDLK_F5: return Command::TogglePause;
    case SDLK_F6: return Command::StepBit;
    case SDLK_F7: return Command::StepClock;
    case SDLK_F8: return Command::StepFrame;
    case SDLK_F9: return Command::StepBack;
    case SDLK_F10: return Command::StepTransaction;
    case SDLK_F2: return Command::ToggleControls;
    case SDLK_F3: return Command::ToggleRecording;
    case SDLK_F4: return Command::NextTypingTarget;
    case SDLK_F12: return Command::Screenshot;
    case SDLK_F11: return Command::ToggleFullScreen;
    case SDLK_RETURN: return (key.mod & KMOD_ALT) != 0 ? Command::ToggleFullScreen : Command::None;
    case SDLK_PAUSE: return Command::TogglePause;
    case SDLK_p: return typing ? Command::None : Command::TogglePause;
    case SDLK_m: return typing ? Command::None : Command::ToggleMute;
    default: return Command::None;
  }
}

}  // namespace ledcade::ui
