#pragma once

#include <algorithm>
#include <cstdint>

namespace games {

// 0xRRGGBB, as for a monitor. A red/green matrix lights each of its two LEDs from 0x80 up, and
// ignores blue.
enum class Colour : std::uint32_t {
  Black = 0x000000,
  Red = 0xFF0000,
  Green = 0x00FF00,
  Amber = 0xFFB000,
  Blue = 0x0000FF,
  White = 0xFFFFFF,
};

constexpr unsigned red_of(Colour colour) {
  return static_cast<unsigned>(colour) >> 16;
}
constexpr unsigned green_of(Colour colour) {
  return static_cast<unsigned>(colour) >> 8 & 0xFF;
}
constexpr unsigned blue_of(Colour colour) {
  return static_cast<unsigned>(colour) & 0xFF;
}

// `share` goes from 0 to 256.
constexpr Colour dimmed(Colour colour, int share) {
  const auto bits = static_cast<std::uint32_t>(colour);
  return Colour{((bits & 0xFF00FF) * share >> 8 & 0xFF00FF) |
                ((bits & 0xFF00) * share >> 8 & 0xFF00)};
}

constexpr Colour mixed(Colour from, Colour to, int share) {
  return Colour{static_cast<std::uint32_t>(dimmed(from, 256 - share)) +
                static_cast<std::uint32_t>(dimmed(to, share))};
}

// From red round to red in 96 steps.
constexpr Colour rainbow(int step) {
  const auto channel = [&](int peak) {
    const int away = (step + 96 - peak + 48) % 96 - 48;
    return static_cast<std::uint32_t>(std::clamp((32 - std::max(away, -away)) * 16, 0, 255));
  };
  return Colour{channel(0) << 16 | channel(32) << 8 | channel(64)};
}

}  // namespace games
