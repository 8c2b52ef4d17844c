#include "src/hat/page.hpp"

#include "src/hat/font.hpp"

namespace hat {

void Page::write(int line, int column, std::string_view text) {
  for (const char letter : text) {
    if (line >= kLines || column >= kColumns) return;
    int x = 1 + 6 * column++;
    for (const std::uint8_t pixels : glyph_of(letter)) lines_[line][x++] = pixels;
  }
}

int Page::wrap(int line, std::string_view text) {
  while (!text.empty()) {
    std::size_t length = text.size() <= kColumns ? text.size() : text.rfind(' ', kColumns);
    if (length == 0 || length == std::string_view::npos) length = kColumns;
    write(line++, 0, {text.data(), length});
    text.remove_prefix(length < text.size() && text[length] == ' ' ? length + 1 : length);
  }
  return line;
}

void Page::invert(int line) {
  for (std::uint8_t& pixels : lines_[line]) pixels ^= 0xFF;
  // A row more, as capitals reach the top of their line.
  for (std::uint8_t& pixels : lines_[line - 1]) pixels |= 0x80;
}

void Page::draw_battery(int level) {
  constexpr int kLeft = 115;
  for (int x = 0; x < 12; ++x) {
    const bool charged = x >= 2 && x < 2 + level;
    lines_[0][kLeft + x] = x == 0 || x == 11 ? 0x7F : charged ? 0x5D : 0x41;
  }
  lines_[0][kLeft + 12] = 0x1C;
}

}  // namespace hat
