#include "src/games/font.hpp"

namespace games {
namespace {

using Sheet = std::array<std::string_view, kTextHeight>;

// A blank column parts each glyph from the next.
constexpr std::string_view kLetters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
// clang-format off
constexpr Sheet kLetterSheet{
    "### ##. ### ##. ### ### ### #.# ### ..# #.# #.. #...# #..# ### ### ### ### ### ### #.# #.# #...# #.# #.# ### ",
    "#.# #.# #.. #.# #.. #.. #.. #.# .#. ..# #.# #.. ##.## ##.# #.# #.# #.# #.# #.. .#. #.# #.# #...# #.# #.# ..# ",
    "### ##. #.. #.# ##. ##. #.# ### .#. ..# ##. #.. #.#.# #.## #.# ### #.# ##. ### .#. #.# #.# #.#.# .#. ### .#. ",
    "#.# #.# #.. #.# #.. #.. #.# #.# .#. #.# #.# #.. #...# #..# #.# #.. ### #.# ..# .#. #.# #.# ##.## #.# .#. #.. ",
    "#.# ##. ### ##. ### #.. ### #.# ### ### #.# ### #...# #..# ### #.. ..# #.# ### .#. ### .#. #...# #.# .#. ### "};
constexpr std::string_view kOthers = "0123456789 !+-:<>";
constexpr Sheet kOtherSheet{
    "### .#. ### ### #.# ### ### ### ### ### . # ... ... . .. .. ",
    "#.# ##. ..# ..# #.# #.. #.. ..# #.# #.# . # .#. ... # .# #. ",
    "#.# .#. ### .## ### ### ### ..# ### ### . # ### ### . ## ## ",
    "#.# .#. #.. ..# ..# ..# #.# ..# #.# ..# . . .#. ... # .# #. ",
    "### ### ### ### ..# ### ### ..# ### ### . # ... ... . .. .. "};
// clang-format on

struct Glyph {
  std::uint8_t width = 0;
  std::array<std::uint8_t, kTextHeight> rows{};  // bit 0 is the leftmost pixel
};
using Glyphs = std::array<Glyph, 128>;

constexpr void cut(const Sheet& sheet, std::string_view characters, Glyphs& glyphs) {
  std::size_t column = 0;
  for (const char character : characters) {
    Glyph& glyph = glyphs[static_cast<unsigned char>(character)];
    for (; sheet[0][column] != ' '; ++column, ++glyph.width) {
      for (std::size_t y = 0; y < sheet.size(); ++y) {
        if (sheet[y][column] == '#') glyph.rows[y] |= static_cast<std::uint8_t>(1 << glyph.width);
      }
    }
    ++column;
  }
}

constexpr Glyphs kGlyphs = [] {
  Glyphs glyphs{};
  cut(kLetterSheet, kLetters, glyphs);
  cut(kOtherSheet, kOthers, glyphs);
  return glyphs;
}();

const Glyph& glyph_of(char character) {
  return kGlyphs[static_cast<unsigned char>(character) % kGlyphs.size()];
}

}  // namespace

int text_width(std::string_view text) {
  int width = 0;
  for (const char character : text) width += glyph_of(character).width + 1;
  return text.empty() ? 0 : width - 1;
}

void draw_text(Canvas& canvas, std::string_view text, Point corner, Colour colour, int scale) {
  for (const char character : text) {
    const Glyph& glyph = glyph_of(character);
    for (int y = 0; y < kTextHeight; ++y) {
      for (int x = 0; x < glyph.width; ++x) {
        if ((glyph.rows[y] >> x & 1) == 0) continue;
        canvas.fill(corner + Point{x, y} * scale, {scale, scale}, colour);
      }
    }
    corner.x += (glyph.width + 1) * scale;
  }
}

void draw_centred(Canvas& canvas, std::string_view text, int top, Colour colour, int scale) {
  draw_text(canvas, text, {(canvas.width() - text_width(text) * scale) / 2, top}, colour, scale);
}

void draw_two_lines(Canvas& canvas, std::string_view upper, Colour upper_colour,
                    std::string_view lower, Colour lower_colour) {
  draw_centred(canvas, upper, canvas.height() / 2 - 1 - kTextHeight, upper_colour);
  draw_centred(canvas, lower, canvas.height() / 2 + 1, lower_colour);
}

NumberText::NumberText(std::uint32_t number, std::string_view label) {
  do {
    characters_[--first_] = static_cast<char>('0' + number % 10);
    number /= 10;
  } while (number != 0);
  for (auto next = label.rbegin(); next != label.rend() && first_ > 0; ++next) {
    characters_[--first_] = *next;
  }
}

}  // namespace games
