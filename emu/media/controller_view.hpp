#pragma once

#include "emu/media/led_layout.hpp"
#include "emu/parts/controls.hpp"
#include "emu/parts/picture.hpp"

namespace ledcade {

// Fills `strip` with the stick, the tilt as a spirit level, and the two buttons.
void draw_controller(Picture& image, Box strip, const Controls& controls);

}  // namespace ledcade
