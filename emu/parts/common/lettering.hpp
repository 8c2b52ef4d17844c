// Plain words in a picture.
#pragma once

#include <string>

#include "emu/parts/picture.hpp"

namespace ledcade {

// A capital is about 7 pixels high at a `scale` of 1. Both leave out what lies beyond the picture.
void write_centred(Picture& picture, std::string text, int middle, int top, int scale, Rgb colour);
void fill_box(Picture& picture, int left, int top, int right, int bottom, Rgb colour);

}  // namespace ledcade
