#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace ledcade {

enum class Button : std::uint8_t { Up, Down, Left, Right, Z, C };
inline constexpr std::array<std::string_view, 6> kButtonNames{"up",    "down", "left",
                                                              "right", "Z",    "C"};

// Full travel of the stick, or 1 g of tilt.
inline constexpr int kFullScale = 1000;

// Right and up are positive.
struct Axes {
  int x = 0;
  int y = 0;

  bool operator==(const Axes&) const = default;
};

// What the player's hands are doing. Integers, so that a saved run replays exactly.
struct Controls {
  Axes stick;
  Axes tilt;
  std::array<bool, kButtonNames.size()> buttons{};
  bool unplugged = false;

  [[nodiscard]] bool held(Button button) const { return buttons[static_cast<std::size_t>(button)]; }
  void hold(Button button, bool down) { buttons[static_cast<std::size_t>(button)] = down; }
  // A direction's button pushes the stick fully.
  [[nodiscard]] Axes stick_position() const {
    const auto axis = [&](int analogue, Button positive, Button negative) {
      if (held(positive) == held(negative)) return analogue;
      return held(positive) ? kFullScale : -kFullScale;
    };
    return {axis(stick.x, Button::Right, Button::Left), axis(stick.y, Button::Up, Button::Down)};
  }
  bool operator==(const Controls&) const = default;
};

}  // namespace ledcade
