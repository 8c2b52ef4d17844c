#pragma once

#include "emu/ui/platform/sdl.hpp"

namespace ledcade::ui {

// A small maze of LEDs, as in assets/desktop/ledcade.svg.
void set_icon(SDL_Window* window);

}  // namespace ledcade::ui
