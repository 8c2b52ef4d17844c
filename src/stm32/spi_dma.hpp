// Long runs of words over SPI1, by DMA1's channel 3.
#pragma once

#include <cstdint>
#include <span>

namespace hal {

// Once SPI1 is configured.
void start_spi_dma();

// Sleeps until the last bit has left.
void spi_send_by_dma(std::span<const std::uint16_t> words);

}  // namespace hal
