// I2C1 on PA9 (SCL) and PB7 (SDA), at just under 400 kHz.
#pragma once

#include <cstdint>
#include <span>

namespace hal {

// After start_delay_timer().
void start_i2c();

// Each is one transfer from start to stop. False if the device refuses, or the bus is stuck.
[[nodiscard]] bool i2c_write(std::uint8_t address, std::span<const std::uint8_t> bytes);
[[nodiscard]] bool i2c_read(std::uint8_t address, std::span<std::uint8_t> bytes);

}  // namespace hal
