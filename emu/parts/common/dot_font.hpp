// Our own drawing of the characters of the HD44780's usual ROM, A00: ASCII with a yen sign and two
// arrows, katakana, and some Greek.
#pragma once

#include <cstdint>

namespace ledcade {

inline constexpr int kDotsAcross = 5;
inline constexpr int kDotsDown = 8;

// The leftmost dot is bit 4.
[[nodiscard]] std::uint8_t font_row(std::uint8_t code, int row);

}  // namespace ledcade
