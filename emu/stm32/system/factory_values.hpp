// What ST measures and writes into each chip. These are a typical one's, from the data sheet.
#pragma once

#include "emu/stm32/word.hpp"

namespace ledcade::stm32::factory {

inline constexpr int kReferenceMicrovolts = 1'212'000;  // VREFINT

[[nodiscard]] constexpr int temperature_sensor_microvolts(int celsius) {
  return 760'000 + 2'500 * (celsius - 30);
}

// The calibration values are 12-bit readings against a supply of 3.0 V.
[[nodiscard]] constexpr Word reading_of(int microvolts) {
  return static_cast<Word>((std::int64_t{microvolts} * 4095 + 1'500'000) / 3'000'000);
}
inline constexpr Word kReferenceReading = reading_of(kReferenceMicrovolts);
inline constexpr Word kReadingAt30C = reading_of(temperature_sensor_microvolts(30));
inline constexpr Word kReadingAt130C = reading_of(temperature_sensor_microvolts(130));

}  // namespace ledcade::stm32::factory
