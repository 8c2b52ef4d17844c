// The OLED's letters: Latin-1, five pixels by eight.
#pragma once

#include <array>
#include <cstdint>

namespace hat {

// A byte for each column, with its top pixel lowest.
using Glyph = std::array<std::uint8_t, 5>;

inline constexpr char kPlayMark = 0x7F;

[[nodiscard]] Glyph glyph_of(char letter);
// The nearest that the font has; 0 for a part of a character, such as a loose accent.
[[nodiscard]] char to_latin1(char16_t unit, char16_t next);
[[nodiscard]] char without_accent(char letter);

}  // namespace hat
