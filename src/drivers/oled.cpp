#include "src/drivers/oled.hpp"

#include <algorithm>

#include "src/stm32/i2c.hpp"

namespace drivers {
namespace {

constexpr std::uint8_t kOledAddress = 0x3C;
constexpr std::uint8_t kCommandsFollow = 0x00;
constexpr std::uint8_t kPixelsFollow = 0x40;

// Off, upright, contrast, and the charge pump.
constexpr auto kSetUp =
    std::to_array<std::uint8_t>({kCommandsFollow, 0xAE, 0xA1, 0xC8, 0x81, 0xCF, 0x8D, 0x14});
constexpr auto kTurnOn = std::to_array<std::uint8_t>({kCommandsFollow, 0xAF});

// With no OLED, the hat plays all the same.
void tell_oled(std::span<const std::uint8_t> bytes) {
  static_cast<void>(hal::i2c_write(kOledAddress, bytes));
}

void send_line(int number, const hat::Page::Line& pixels) {
  tell_oled(std::to_array<std::uint8_t>(
      {kCommandsFollow, static_cast<std::uint8_t>(0xB0 | number), 0x00, 0x10}));
  std::array<std::uint8_t, 1 + sizeof pixels> bytes{kPixelsFollow};
  std::ranges::copy(pixels, &bytes[1]);
  tell_oled(bytes);
}

}  // namespace

// Its memory holds anything at first, so it is turned on only once that is filled.
void Oled::show(const hat::Page& page) {
  if (!on_) tell_oled(kSetUp);
  for (int line = 0; line < hat::Page::kLines; ++line) {
    if (!on_ || page[line] != shown_[line]) send_line(line, page[line]);
  }
  if (!on_) tell_oled(kTurnOn);
  on_ = true;
  shown_ = page;
}

}  // namespace drivers
