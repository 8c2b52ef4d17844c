// What lies round an LCD's pixels: its frame, and as much of its circuit board as fits.
#pragma once

#include "emu/media/drawing/led_layout.hpp"

namespace ledcade {

// `screen` is where the pixels will go.
void draw_colour_module(Picture& image, Box screen);
// With the backlight all over its glass.
void draw_character_module(Picture& image, Box screen, float dot);

[[nodiscard]] Rgb mixed(Rgb under, Rgb over, float share);

}  // namespace ledcade
