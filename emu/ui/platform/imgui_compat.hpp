// Every call that differs between the versions of Dear ImGui that distributions ship.
#pragma once

#include "emu/ui/platform/sdl.hpp"

namespace ledcade::ui::compat {

void start_platform(SDL_Window* window);
void stop_platform();
void pass_event(const SDL_Event& event);
void begin_platform_frame();

}  // namespace ledcade::ui::compat
