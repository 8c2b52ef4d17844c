// Short texts, with no heap.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace hat {

// What does not fit is dropped.
template <std::size_t Capacity>
class Text {
 public:
  Text& operator<<(char character) {
    if (length_ < Capacity) characters_[length_++] = character;
    return *this;
  }

  Text& operator<<(std::string_view text) {
    for (const char character : text) *this << character;
    return *this;
  }

  Text& operator<<(unsigned number) {
    if (number >= 10) *this << number / 10;
    return *this << static_cast<char>('0' + number % 10);
  }

  [[nodiscard]] std::string_view view() const { return {characters_.data(), length_}; }

 private:
  static_assert(Capacity < 256);

  std::array<char, Capacity> characters_{};
  std::uint8_t length_ = 0;
};

[[nodiscard]] constexpr char in_small(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

}  // namespace hat
