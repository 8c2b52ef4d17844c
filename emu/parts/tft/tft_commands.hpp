// The commands that the ST7735, the ST7789 and the ILI9341 share, and what their bytes mean.
#pragma once

#include "emu/parts/common/screen_port.hpp"

namespace ledcade::tft {

enum class Command : std::uint8_t {
  Nothing = 0x00,
  Reset = 0x01,
  Sleep = 0x10,
  Wake = 0x11,
  Partial = 0x12,
  Normal = 0x13,
  InversionOff = 0x20,
  InversionOn = 0x21,
  Off = 0x28,
  On = 0x29,
  Columns = 0x2A,
  Rows = 0x2B,
  Write = 0x2C,
  PartialRows = 0x30,
  ScrollArea = 0x33,
  Order = 0x36,
  ScrollStart = 0x37,
  IdleOff = 0x38,
  IdleOn = 0x39,
  Format = 0x3A,
  WriteOn = 0x3C,
  DisplayFunction = 0xB6,  // the ILI9341's
};

// The bits of MADCTL.
inline constexpr std::uint8_t kMirrorY = 0x80;
inline constexpr std::uint8_t kMirrorX = 0x40;
inline constexpr std::uint8_t kExchange = 0x20;
inline constexpr std::uint8_t kScanUpwards = 0x10;
inline constexpr std::uint8_t kBlueFirst = 0x08;

// As the data sheets have it: "CASET", or else "command 0xb1".
[[nodiscard]] std::string name_of(Command command);
// "0x48, MX BGR"
[[nodiscard]] std::string describe_order(std::uint8_t order);
// 0 if COLMOD's parameter means none.
[[nodiscard]] int bits_of_format(std::uint8_t format);
[[nodiscard]] ScreenProtocol protocol(std::string_view chip);

}  // namespace ledcade::tft
