#pragma once

#include <cmath>
#include <complex>
#include <numbers>
#include <span>

namespace ledcade::test {

// The amplitude at one frequency of 48 kHz sound, through a Hann window.
inline double amplitude_at(std::span<const std::int16_t> sound, double hz) {
  constexpr double kTurn = 2 * std::numbers::pi;
  const auto length = static_cast<double>(sound.size());
  std::complex<double> sum;
  double n = 0;
  for (const double sample : sound) {
    sum += sample * (1 - std::cos(kTurn * n / length)) * std::polar(1.0, kTurn * hz * n / 48000);
    ++n;
  }
  return 2 * std::abs(sum) / length;
}

}  // namespace ledcade::test
