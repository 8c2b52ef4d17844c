// The SPI controllers, as masters in mode 0.
#pragma once

#include <cstdint>

#include "src/stm32/registers.hpp"

namespace hal {

enum class SpiFrame : std::uint8_t { Byte, HalfWord };

struct SpiFormat {
  SpiFrame frame;
  unsigned halvings;  // of the system clock, from 1 to 8
  bool lowest_bit_first = false;
};

// Also for changing the format, while it is idle.
void configure_spi(Spi& spi, SpiFormat format);
// SPI1 on PB3 (SCK) and PB5 (MOSI): most significant bit first, 2.5 MHz.
void start_spi(SpiFrame frame);

// Each is for its size of frame, and returns once the last bit has left.
void spi_send(std::uint16_t word);
std::uint8_t spi_exchange(Spi& spi, std::uint8_t byte);

}  // namespace hal
