// Maxim MAX7219, a driver for 8x8 LEDs or eight digits.
//
//   DIN, CLK -->| 16-bit shift register |--> DOUT, to the next chip
//     LOAD ---->| 4 ignored, 4 of address, 8 of data |--> a register, as LOAD rises
//
// Modules call LOAD "CS", but unlike the MAX7221 the chip shifts whatever its level. The real one
// powers up with anything in its digit registers; this one has zeros. Not modelled: the scan
// itself, as brightness is the average over one, and the segment current.
#pragma once

#include <array>
#include <cstdint>
#include <string>

namespace ledcade::max7219 {

inline constexpr int kWordBits = 16;
inline constexpr int kDigits = 8;

// Digit n has the address n + 1.
enum Register : std::uint8_t {
  NoOp = 0,
  DecodeMode = 9,
  Intensity = 10,
  ScanLimit = 11,
  Shutdown = 12,
  DisplayTest = 15,
};

[[nodiscard]] constexpr int address_of(std::uint16_t word) {
  return word >> 8 & 0x0F;
}
// "digit register 3 = 0x7e", "intensity 15/32"
[[nodiscard]] std::string describe(std::uint16_t word);

struct Chip {
  void load() { registers[address_of(shifted)] = static_cast<std::uint8_t>(shifted); }

  [[nodiscard]] bool awake() const { return (registers[Shutdown] & 1) != 0; }
  [[nodiscard]] bool testing() const { return (registers[DisplayTest] & 1) != 0; }
  [[nodiscard]] int digits_scanned() const { return (registers[ScanLimit] & 7) + 1; }
  // In 32nds.
  [[nodiscard]] int duty() const { return 2 * (registers[Intensity] & 0x0F) + 1; }
  // The segment lines in a digit's turn: DP is bit 7, and A to G are bits 6 to 0.
  [[nodiscard]] std::uint8_t lines(int digit) const;
  // Of a lit LED, where 255 is an eighth of the time or more.
  [[nodiscard]] std::uint8_t brightness() const;

  std::uint16_t shifted = 0;
  std::array<std::uint8_t, 16> registers{};
};

}  // namespace ledcade::max7219
