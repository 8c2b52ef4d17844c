// Our own drawing of the characters of the usual ROM, A00: ASCII with a yen sign and two arrows,
// katakana, and some Greek.
#pragma once

#include <cstdint>

namespace ledcade::hd44780 {

inline constexpr int kDotsAcross = 5;
inline constexpr int kDotsDown = 8;

// The leftmost dot is bit 4.
[[nodiscard]] std::uint8_t font_row(std::uint8_t code, int row);

}  // namespace ledcade::hd44780
