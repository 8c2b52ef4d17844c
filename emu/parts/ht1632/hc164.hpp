// 74HC164, an 8-bit shift register with serial input.
//
//   CLK  -->|     |
//   DATA -->| 164 |--> Q0 ... Q7
//
// Not modelled: the reset pin, the second data input and the propagation delay. The real chip
// powers up holding anything; this one holds ones.
#pragma once

#include <cstdint>

namespace ledcade {

class Hc164 {
 public:
  // Data that moves at the very instant of the clock's rise is taken at its new level.
  void set_pins(bool clock, bool data) {
    if (clock && !clock_) outputs_ = static_cast<std::uint8_t>(outputs_ << 1 | (data ? 1 : 0));
    clock_ = clock;
  }

  // Bit n is Qn.
  [[nodiscard]] std::uint8_t outputs() const { return outputs_; }

 private:
  std::uint8_t outputs_ = 0xFF;
  bool clock_ = false;
};

}  // namespace ledcade
