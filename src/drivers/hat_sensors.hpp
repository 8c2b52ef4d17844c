// The hat's ADS1015 and ADXL343, on I2C.
#pragma once

#include "src/games/input.hpp"

namespace drivers {

void start_hat_sensors();

// 0 if the ADC does not answer.
[[nodiscard]] int battery_millivolts();
// In thousandths of g; level if the accelerometer does not answer.
[[nodiscard]] games::Point read_tilt();

}  // namespace drivers
