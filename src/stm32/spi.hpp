// SPI1 on PB3 (SCK) and PB5 (MOSI): mode 0, most significant bit first, 2.5 MHz.
#pragma once

#include <cstdint>

namespace hal {

enum class SpiFrame : std::uint8_t { Byte, HalfWord };

void start_spi(SpiFrame frame);
// Each is for its size of frame, and returns once the last bit has left.
void spi_send(std::uint16_t word);
std::uint8_t spi_exchange(std::uint8_t byte);

}  // namespace hal
