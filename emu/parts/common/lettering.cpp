#include "emu/parts/common/lettering.hpp"

#include <stb_easy_font.h>

#include <algorithm>

namespace ledcade {
namespace {

// As the font's library writes them.
struct Corner {
  float x, y, z;
  std::array<unsigned char, 4> colour;
};

using Quad = std::array<Corner, 4>;

}  // namespace

void fill_box(Picture& picture, int left, int top, int right, int bottom, Rgb colour) {
  for (int y = std::max(top, 0); y < std::min(bottom, picture.height); ++y) {
    for (int x = std::max(left, 0); x < std::min(right, picture.width); ++x)
      picture.at(x, y) = colour;
  }
}

void write_centred(Picture& picture, std::string text, int middle, int top, int scale, Rgb colour) {
  std::ranges::replace_if(
      text, [](char letter) { return letter < ' ' || letter > '~'; }, '?');
  stb_easy_font_spacing(0);
  std::vector<Quad> quads(16 * text.size());
  quads.resize(stb_easy_font_print(0, 0, text.data(), nullptr, quads.data(),
                                   static_cast<int>(quads.size() * sizeof(Quad))));
  const int left = (2 * middle - scale * stb_easy_font_width(text.data())) / 2;
  const auto scaled = [&](float length) { return scale * static_cast<int>(length); };
  for (const Quad& quad : quads) {
    fill_box(picture, left + scaled(quad[0].x), top + scaled(quad[0].y), left + scaled(quad[2].x),
             top + scaled(quad[2].y), colour);
  }
}

}  // namespace ledcade
