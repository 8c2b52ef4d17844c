// ADC1 converts a list of channels round and round, and DMA1's channel 1 keeps the latest results.
#pragma once

#include <cstdint>
#include <span>

namespace hal {

// After start_delay_timer(). Up to four channels, at 33 us each. `results` holds a whole number of
// scans, and must last.
void start_adc_scan(std::span<const unsigned> channels, std::span<volatile std::uint16_t> results);

}  // namespace hal
