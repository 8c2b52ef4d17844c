// SPI1 on PB3 (SCK) and PB5 (MOSI): mode 0, 16-bit words, most significant bit first, 2.5 MHz.
#pragma once

#include <cstdint>

namespace hal {

void start_spi();

// Returns once the last bit has left.
void spi_send(std::uint16_t word);

}  // namespace hal
