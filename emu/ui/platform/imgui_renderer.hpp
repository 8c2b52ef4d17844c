// Draws Dear ImGui through an SDL_Renderer. Debian 12's library lacks the back end for that.
#pragma once

#include <imgui.h>

#include "emu/ui/platform/sdl.hpp"

namespace ledcade::ui {

// Hands the atlas the texture, which must live as long as the atlas is in use.
[[nodiscard]] SdlPointer<SDL_Texture> upload_fonts(SDL_Renderer* renderer, ImFontAtlas& atlas);

void draw_lists(SDL_Renderer* renderer, ImDrawData& data, float pixels_per_point);

}  // namespace ledcade::ui
