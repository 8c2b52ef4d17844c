// Frames as the FPGA takes them.
#pragma once

#include <array>
#include <cstdint>

namespace hat {

inline constexpr int kSide = 32;
inline constexpr int kMostFrames = 200;
inline constexpr std::uint16_t kLongestHold = 65535;

// The hold time in milliseconds, then two words for each row. The leftmost pixel is the lowest bit.
struct Frame {
  [[nodiscard]] std::uint16_t hold() const { return words[0]; }
  [[nodiscard]] bool lit(int x, int y) const {
    return (words[1 + 2 * y + x / 16] >> x % 16 & 1) != 0;
  }
  void light(int x, int y) { words[1 + 2 * y + x / 16] |= static_cast<std::uint16_t>(1 << x % 16); }

  // Clockwise.
  [[nodiscard]] Frame turned() const {
    Frame result{{hold()}};
    for (int y = 0; y < kSide; ++y) {
      for (int x = 0; x < kSide; ++x) {
        if (lit(x, y)) result.light(kSide - 1 - y, x);
      }
    }
    return result;
  }

  bool operator==(const Frame&) const = default;

  std::array<std::uint16_t, 1 + 2 * kSide> words{};
};

struct Animation {
  std::array<Frame, kMostFrames> frames;
  int count = 0;
  bool stops = false;
};

}  // namespace hat
