// How a serial peripheral is set up at present, which is enough to decode its bus.
#pragma once

#include <cstdint>
#include <string_view>

#include "emu/core/nets.hpp"

namespace ledcade::stm32 {

struct SerialPort {
  enum class Kind : std::uint8_t { Spi, I2c, Uart };
  enum class Parity : std::uint8_t { None, Even, Odd };

  std::string_view name;  // "spi1", "i2c1", "usart2"
  Kind kind;
  // Not wired unless the peripheral is enabled and that signal's alternate function is on a pin
  // with a net.
  Net clock{};  // SCK, SCL
  Net out{};    // MOSI, SDA, TX (if TE)
  Net in{};     // MISO, RX (if RE)
  // SPI only: its own NSS, and the nets of all pins that are plain outputs.
  NetMask selects = 0;
  unsigned mode = 0;  // SPI: 2 * CPOL + CPHA
  bool lsb_first = false;
  unsigned bits = 8;      // of a word; a USART's without its parity bit
  std::int64_t baud = 0;  // USART only
  Parity parity = Parity::None;

  bool operator==(const SerialPort&) const = default;
};

}  // namespace ledcade::stm32
