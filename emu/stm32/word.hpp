// A register's value, and its bits.
#pragma once

#include <cstdint>

namespace ledcade::stm32 {

using Word = std::uint32_t;

[[nodiscard]] constexpr Word bit(unsigned position) {
  return Word{1} << position;
}
[[nodiscard]] constexpr Word bits(unsigned high, unsigned low) {
  return (~Word{0} >> (31 - high)) & (~Word{0} << low);
}
[[nodiscard]] constexpr Word field(Word word, unsigned high, unsigned low) {
  return (word & bits(high, low)) >> low;
}
[[nodiscard]] constexpr bool any(Word word, Word mask) {
  return (word & mask) != 0;
}
[[nodiscard]] constexpr Word when(bool condition, Word mask) {
  return condition ? mask : 0;
}

}  // namespace ledcade::stm32
