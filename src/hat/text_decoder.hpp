// Turns the bytes of UTF-8 or UTF-16 into characters, with every line ending as one newline.
#pragma once

#include <cstdint>
#include <span>

namespace hat {

class TextDecoder {
 public:
  // Stands for any character outside ASCII.
  static constexpr char kForeign = 0x7F;

  // Our files open with ASCII, which gives away UTF-16 that has no mark.
  explicit TextDecoder(std::span<const std::uint8_t> opening) {
    if (opening.size() < 2) return;
    const unsigned first = opening[0] << 8 | opening[1];
    big_endian_ = first == 0xFEFF || opening[0] == 0;
    wide_ = big_endian_ || first == 0xFFFE || opening[1] == 0;
  }

  // 0 if this byte completes no character, or one that means nothing.
  [[nodiscard]] char take(std::uint8_t byte) {
    if (wide_) {
      code_ = missing_ == 0 ? byte : big_endian_ ? code_ << 8 | byte : code_ | byte << 8;
      missing_ = 1 - missing_;
    } else if (missing_ > 0 && byte >> 6 == 2) {
      code_ = code_ << 6 | (byte & 0x3F);
      --missing_;
    } else {
      missing_ = byte < 0xC0 ? 0 : byte < 0xE0 ? 1 : byte < 0xF0 ? 2 : 3;
      code_ = missing_ == 0 ? byte : byte & 0x3F >> missing_;
    }
    return missing_ == 0 ? plain_spelling() : 0;
  }

 private:
  [[nodiscard]] char plain_spelling() {
    const bool follows_return = after_return_;
    after_return_ = code_ == '\r';
    switch (code_) {
      case '\r': return '\n';
      case '\n': return follows_return ? 0 : '\n';
      case '\t':
      case '\f':
      case 0xA0: return ' ';
      case 0xFEFF:
      case 0x1A: return 0;
      default: return code_ >= ' ' && code_ <= '~' ? static_cast<char>(code_) : kForeign;
    }
  }

  bool wide_ = false;
  bool big_endian_ = false;
  bool after_return_ = false;
  int missing_ = 0;
  std::uint32_t code_ = 0;
};

}  // namespace hat
