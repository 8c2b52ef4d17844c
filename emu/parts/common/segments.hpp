// The segments of a digit, as the bits of a byte:   A        A is bit 7, G bit 1 and DP bit 0.
//                                                 F   B
//                                                   G
//                                                 E   C
//                                                   D   DP
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace ledcade::segments {

inline constexpr int kCount = 8;
inline constexpr std::array<std::string_view, kCount> kNames{"A", "B", "C", "D",
                                                             "E", "F", "G", "DP"};

[[nodiscard]] constexpr bool has(std::uint8_t pattern, int segment) {
  return (pattern << segment & 0x80) != 0;
}

// Of a character that a digit can show; blank for any other.
[[nodiscard]] std::uint8_t pattern_of(char character);
// "7", "4." or "blank", or else as in "segments A+D".
[[nodiscard]] std::string read(std::uint8_t pattern);

}  // namespace ledcade::segments
