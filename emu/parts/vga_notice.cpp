#include "emu/parts/vga_notice.hpp"

#include <stb_easy_font.h>

#include <algorithm>

#include "emu/parts/vga_frame.hpp"

namespace ledcade::vga {
namespace {

// As the font's library writes them.
struct Corner {
  float x, y, z;
  std::array<unsigned char, 4> colour;
};

using Quad = std::array<Corner, 4>;

void fill_box(Picture& picture, int left, int top, int right, int bottom, Rgb colour) {
  for (int y = top; y < bottom; ++y) {
    for (int x = std::max(left, 0); x < std::min(right, picture.width); ++x)
      picture.at(x, y) = colour;
  }
}

void write_centred(Picture& picture, std::string text, int top, int scale, Rgb colour) {
  stb_easy_font_spacing(0);
  std::vector<Quad> quads(16 * text.size());
  quads.resize(stb_easy_font_print(0, 0, text.data(), nullptr, quads.data(),
                                   static_cast<int>(quads.size() * sizeof(Quad))));
  const int left = (picture.width - scale * stb_easy_font_width(text.data())) / 2;
  const auto scaled = [&](float length) { return scale * static_cast<int>(length); };
  for (const Quad& quad : quads) {
    fill_box(picture, left + scaled(quad[0].x), top + scaled(quad[0].y), left + scaled(quad[2].x),
             top + scaled(quad[2].y), colour);
  }
}

}  // namespace

Picture no_signal_notice(std::span<const std::string> measured) {
  Picture picture(kWidth, kHeight);
  fill_box(picture, 30, 140, kWidth - 30, 340, {110, 120, 150});
  fill_box(picture, 32, 142, kWidth - 32, 338, {16, 22, 56});
  write_centred(picture, "NO SIGNAL", 162, 5, {255, 255, 255});
  int top = 226;
  for (const std::string& line : measured) {
    write_centred(picture, line, top, 2, {255, 200, 90});
    top += 28;
  }
  write_centred(picture, "640x480 needs 31.5 kHz and 60 Hz", 298, 2, {150, 160, 190});
  return picture;
}

}  // namespace ledcade::vga
