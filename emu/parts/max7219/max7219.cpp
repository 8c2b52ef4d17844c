#include "emu/parts/max7219/max7219.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/parts/common/segments.hpp"

namespace ledcade::max7219 {

std::string describe(std::uint16_t word) {
  const int address = address_of(word);
  Chip chip{word};
  chip.load();
  switch (address) {
    case NoOp: return "no-op";
    case DecodeMode: return fmt::format("decode {:08b}", chip.registers[address]);
    case Intensity: return fmt::format("intensity {}/32", chip.duty());
    case ScanLimit: return fmt::format("scan {} of 8 digits", chip.digits_scanned());
    case Shutdown: return chip.awake() ? "wake" : "shut down";
    case DisplayTest: return chip.testing() ? "test on" : "test off";
    default: break;
  }
  if (address > kDigits) return fmt::format("unknown register {:#04x}", address);
  return fmt::format("digit register {} = {:#04x}", address, chip.registers[address]);
}

std::uint8_t Chip::lines(int digit) const {
  constexpr std::string_view kCodeB = "0123456789-EHLP ";
  if (testing()) return 0xFF;
  if (!awake() || digit >= digits_scanned()) return 0;
  const std::uint8_t data = registers[digit + 1];
  if ((registers[DecodeMode] >> digit & 1) == 0) return data;
  return (data & 0x80) | segments::pattern_of(kCodeB[data & 0x0F]) >> 1;
}

std::uint8_t Chip::brightness() const {
  const int turns = testing() ? kDigits : digits_scanned();
  const int on = testing() ? 31 : duty();
  return static_cast<std::uint8_t>(std::min((255 * on * kDigits / turns + 16) / 32, 255));
}

}  // namespace ledcade::max7219
