#pragma once

#include "emu/media/drawing/led_layout.hpp"
#include "emu/parts/controls.hpp"
#include "emu/parts/picture.hpp"

namespace ledcade {

// Fills `strip` with the controls that a machine has. Tilt is drawn as a spirit level.
void draw_controller(Picture& image, Box strip, const Controls& controls,
                     std::span<const Control> offered);

}  // namespace ledcade
