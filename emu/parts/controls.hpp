#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

namespace ledcade {

enum class Button : std::uint8_t { Up, Down, Left, Right, Z, C };
inline constexpr std::array<std::string_view, 6> kButtonNames{"up",    "down", "left",
                                                              "right", "Z",    "C"};

// Full travel of the stick, or 1 g of tilt.
inline constexpr int kFullScale = 1000;

inline constexpr int kLongestAudioDelay = 300;
inline constexpr int kFullestBattery = 6000;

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
  bool unplugged = false;  // the Nunchuk, or the SD card
  int battery = 3900;      // in millivolts
  int audio_delay = 0;     // of the host, in milliseconds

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
  // And the stick, pushed over half way, works that direction's button.
  [[nodiscard]] bool works(Button button) const {
    const std::array pushes{stick.y, -stick.y, -stick.x, stick.x, 0, 0};
    return held(button) || pushes[static_cast<std::size_t>(button)] > kFullScale * 6 / 10;
  }

  // What the tilt leaves of gravity for the third axis.
  [[nodiscard]] int upward_share() const {
    const int square = kFullScale * kFullScale - tilt.x * tilt.x - tilt.y * tilt.y;
    int root = 0;
    for (int step = 512; step > 0; step /= 2) {
      if ((root + step) * (root + step) <= square) root += step;
    }
    return root;
  }

  bool operator==(const Controls&) const = default;
};

// Which of the controls a machine has.
struct ControlSet {
  enum class Key : std::uint8_t { None, Button, Drum };

  bool nunchuk = false;
  bool tilt = false;
  bool delay_trim = false;
  std::array<Key, kButtonNames.size()> keys{};

  [[nodiscard]] bool has_drums() const { return std::ranges::count(keys, Key::Drum) > 0; }
  bool operator==(const ControlSet&) const = default;
};

}  // namespace ledcade
