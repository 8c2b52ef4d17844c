#pragma once

#include "emu/media/drawing/led_layout.hpp"
#include "emu/parts/picture.hpp"

namespace ledcade {

inline constexpr Rgb kBackdrop{14, 15, 18};

// Draws the frame that holds the board, up to two pitches out from it; the first is left alone.
void draw_bezel(Picture& image, const LedLayout& layout);

}  // namespace ledcade
