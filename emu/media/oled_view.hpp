// A small display beside the main one.
#pragma once

#include "emu/media/led_layout.hpp"
#include "emu/parts/picture.hpp"

namespace ledcade {

// Where it goes in an image; the main display has all to its left. Empty if there is no room.
[[nodiscard]] Box place_oled(Extent image, Extent pixels);
// Fills `place` with it, on its circuit board.
void draw_oled(Picture& image, Box place, const Picture& pixels);

}  // namespace ledcade
