// The first double word of the one-time-programmable area, as a programmer left it. Not modelled:
// the rest of the area, and programming it from the firmware.
#pragma once

#include <algorithm>

#include "emu/stm32/peripheral.hpp"

namespace ledcade::stm32 {

class Otp : public Peripheral {
 public:
  static constexpr std::size_t kLongestText = 8;

  // Past the text's end, it is erased.
  Otp(const Chip& chip, std::string_view text)
      : Peripheral({"OTP", 0x1FFF'7000}, kWords), chip_(chip) {
    for (std::size_t n = std::min(text.size(), kLongestText); n-- > 0;)
      contents_ = contents_ << 8 | static_cast<std::uint8_t>(text[n]);
  }

  [[nodiscard]] Word peek(Word offset) const override {
    return static_cast<Word>(contents_ >> 8 * offset);
  }
  void write(Word /*offset*/, Word /*value*/, Word /*size*/) override {
    chip_.warn(*this, "write", "programming the OTP area is not modelled, and has no effect here");
  }
  void copy_state(StateCopier& /*copier*/) override {}

 private:
  static constexpr std::array kWords{Register{0, "WORD0"}, Register{4, "WORD1"}};

  Chip chip_;
  std::uint64_t contents_ = ~std::uint64_t{0};
};

}  // namespace ledcade::stm32
