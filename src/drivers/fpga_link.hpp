// SPI transactions to the FPGA, framed by CE on PB0 and answered by DONE on PA12.
#pragma once

#include <cstdint>
#include <span>

namespace drivers {

void start_link();
void wait_for_done();

// These do not wait for DONE. The second needs hal::start_spi_dma().
void send_word(unsigned word);
void send_words(std::span<const std::uint16_t> words);

// Sends a word that may be lost, and tells whether the FPGA is there to take the next. While it
// loads its bitstream, a pull-up holds DONE high even under CE.
[[nodiscard]] bool probe_with_word(unsigned word);

}  // namespace drivers
