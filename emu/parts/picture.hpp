#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace ledcade {

struct Rgb {
  std::uint8_t red = 0;
  std::uint8_t green = 0;
  std::uint8_t blue = 0;

  bool operator==(const Rgb&) const = default;
};

// Rows of pixels from the top left.
struct Picture {
  Picture() = default;
  Picture(int columns, int rows)
      : width(columns), height(rows), pixels(static_cast<std::size_t>(columns) * rows) {}

  [[nodiscard]] Rgb& at(int x, int y) { return pixels[static_cast<std::size_t>(y) * width + x]; }
  [[nodiscard]] const Rgb& at(int x, int y) const {
    return pixels[static_cast<std::size_t>(y) * width + x];
  }
  bool operator==(const Picture&) const = default;

  int width = 0;
  int height = 0;
  std::vector<Rgb> pixels;
};

// Red, green and blue in linear light, where 1 is the monitor's white.
using Light = std::array<float, 3>;

// How a display appears to the eye.
struct Look {
  enum class Form : std::uint8_t {
    Leds,      // round ones, in a matrix
    Monitor,   // pixels as they are, at any scale
    Terminal,  // the same, but never a machine's main display if it has another
    // Small screens on circuit boards.
    Module,
    ColourLcd,
    CharacterLcd,
    Lamps,   // single LEDs in a row
    Strip,   // square LEDs on a tape
    Digits,  // each row of the picture is a digit's segments, A to G and DP
  };

  std::array<Light, 3> emitters{};  // the colour of each of a picture's channels, fully lit
  int tile = 0;                     // LEDs along the side of one module; 0 if there are no seams
  Form form = Form::Leds;

  [[nodiscard]] bool is_monitor() const { return form == Form::Monitor || form == Form::Terminal; }
  bool operator==(const Look&) const = default;
};

}  // namespace ledcade
