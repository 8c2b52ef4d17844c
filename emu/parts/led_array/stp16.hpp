// STP16CPC26, a 16-bit shift register with latches and constant-current outputs.
//
//   SDI, CLK -->|       |--> SDO
//   LE, /OE  -->| STP16 |--> OUT0 ... OUT15
//
// Not modelled: the current's level, and the outputs' delays.
#pragma once

#include <cstdint>

namespace ledcade {

class Stp16 {
 public:
  // A rise of CLK. Returns SDO as it was before, which is what the next chip of a chain takes.
  bool shift(bool data) {
    const bool out = (shifted_ >> 15) != 0;
    shifted_ = static_cast<std::uint16_t>(shifted_ << 1 | (data ? 1 : 0));
    return out;
  }

  // The latches are open while LE is high.
  void set_pins(bool latch_enable, bool output_disable) {
    if (latch_enable) latched_ = shifted_;
    enabled_ = !output_disable;
  }

  // Bit n is OUTn.
  [[nodiscard]] std::uint16_t shifted() const { return shifted_; }
  [[nodiscard]] std::uint16_t latched() const { return latched_; }
  [[nodiscard]] std::uint16_t outputs() const { return enabled_ ? latched_ : 0; }

 private:
  std::uint16_t shifted_ = 0;
  std::uint16_t latched_ = 0;
  bool enabled_ = false;
};

}  // namespace ledcade
