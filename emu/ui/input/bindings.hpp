// Which keys work the controller. They are scancodes: places on the keyboard, whatever its layout.
#pragma once

#include <SDL_scancode.h>

#include <array>
#include <optional>
#include <string_view>

#include "emu/parts/controls.hpp"

namespace ledcade::ui {

// The first six are the Buttons.
enum class Action : std::uint8_t {
  Up,
  Down,
  Left,
  Right,
  Z,
  C,
  TiltUp,
  TiltDown,
  TiltLeft,
  TiltRight
};

struct ActionInfo {
  std::string_view key;  // in the settings file
  std::string_view label;
  std::string_view on_gamepad;
};

inline constexpr auto kActions = std::to_array<ActionInfo>({
    {"up", "Stick up", "Left stick or D-pad"},
    {"down", "Stick down", ""},
    {"left", "Stick left", ""},
    {"right", "Stick right", ""},
    {"z", "Z: start, choose", "A, or right shoulder"},
    {"c", "C: back, pause", "B, or left shoulder"},
    {"tilt_up", "Tilt forward", "Right stick"},
    {"tilt_down", "Tilt back", ""},
    {"tilt_left", "Tilt left", ""},
    {"tilt_right", "Tilt right", ""},
});

class Bindings {
 public:
  static constexpr std::size_t kKeysPerAction = 2;
  using Keys = std::array<SDL_Scancode, kKeysPerAction>;

  // Escape, the function keys and Ctrl belong to the window.
  [[nodiscard]] static bool may_bind(SDL_Scancode key);

  [[nodiscard]] const Keys& keys(std::size_t action) const { return keys_[action]; }
  [[nodiscard]] std::optional<Action> action_of(SDL_Scancode key) const;
  // Takes the key from any other action. SDL_SCANCODE_UNKNOWN is no key.
  void bind(std::size_t action, std::size_t slot, SDL_Scancode key);

  bool operator==(const Bindings&) const = default;

 private:
  std::array<Keys, kActions.size()> keys_{{{SDL_SCANCODE_UP, SDL_SCANCODE_W},
                                           {SDL_SCANCODE_DOWN, SDL_SCANCODE_S},
                                           {SDL_SCANCODE_LEFT, SDL_SCANCODE_A},
                                           {SDL_SCANCODE_RIGHT, SDL_SCANCODE_D},
                                           {SDL_SCANCODE_Z, SDL_SCANCODE_SPACE},
                                           {SDL_SCANCODE_C, SDL_SCANCODE_X},
                                           {SDL_SCANCODE_I},
                                           {SDL_SCANCODE_K},
                                           {SDL_SCANCODE_J},
                                           {SDL_SCANCODE_L}}};
};

}  // namespace ledcade::ui
