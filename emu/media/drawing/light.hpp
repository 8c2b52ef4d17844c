// From an LED's level to its light, and from light to sRGB.
#pragma once

#include <algorithm>
#include <cmath>

#include "emu/parts/picture.hpp"

namespace ledcade {

[[nodiscard]] inline Light light_of(Rgb led, const Look& look) {
  Light light{};
  for (std::size_t n = 0; n < light.size(); ++n) {
    light[n] = (look.emitters[0][n] * static_cast<float>(led.red) +
                look.emitters[1][n] * static_cast<float>(led.green) +
                look.emitters[2][n] * static_cast<float>(led.blue)) /
               255;
  }
  return light;
}

inline constexpr int kEncodingSteps = 8192;

inline const std::array<std::uint8_t, kEncodingSteps + 1> srgb_table = [] {
  std::array<std::uint8_t, kEncodingSteps + 1> table{};
  for (int step = 0; step <= kEncodingSteps; ++step) {
    const double light = static_cast<double>(step) / kEncodingSteps;
    const double level =
        light <= 0.0031308 ? 12.92 * light : 1.055 * std::pow(light, 1 / 2.4) - 0.055;
    table[step] = static_cast<std::uint8_t>(std::lround(255 * level));
  }
  return table;
}();

// Light beyond the monitor's keeps its hue and pales a little, as it does on a retina.
[[nodiscard]] inline Rgb encode(const Light& light, float paling) {
  const float peak = std::max(std::max(light[0], light[1]), std::max(light[2], 1.0F));
  const float white = std::min((peak - 1) * paling, 1.0F);
  const float scale = (1 - white) * kEncodingSteps / peak;
  const auto channel = [&](int n) {
    return srgb_table[static_cast<int>(light[n] * scale + white * kEncodingSteps)];
  };
  return {channel(0), channel(1), channel(2)};
}

}  // namespace ledcade
