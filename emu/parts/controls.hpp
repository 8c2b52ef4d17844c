// What a person does to a machine. A gamepad's stick, tilt and six buttons are common to all
// machines. Parts add any others, by name.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "emu/core/snapshot.hpp"

namespace ledcade {

enum class Button : std::uint8_t { Up, Down, Left, Right, Z, C };
inline constexpr std::array<std::string_view, 6> kButtonNames{"up",    "down", "left",
                                                              "right", "Z",    "C"};

// Full travel of a stick or knob, or 1 g of tilt. Amounts are in thousandths of their unit.
inline constexpr int kFullScale = 1000;

// Right and up are positive.
struct Axes {
  int x = 0;
  int y = 0;

  bool operator==(const Axes&) const = default;
};

// What a tilt leaves of gravity for the third axis.
[[nodiscard]] int upward_share(Axes tilt);

// Something that a part lets a person do. Its name is its action in input scripts.
struct Control {
  enum class Type : std::uint8_t { Button, Drum, Switch, Knob, Stick, Tilt, Text };
  // Where the window has it: on keys, in its part's tab, among the settings, or on the whole
  // keyboard while that types to its part.
  enum class Place : std::uint8_t { Keys, Debugger, Settings, Typing };

  static Control stick(std::string label);
  static Control tilt();
  static Control text(std::string part_name);
  // `plug` and `unplug` in a script.
  static Control unplugged(std::string label = "");
  // How late the host's sound is.
  static Control audio_delay();

  [[nodiscard]] bool is_pressed() const { return type == Type::Button || type == Type::Drum; }
  // If it is one of the gamepad's.
  [[nodiscard]] std::optional<Button> button() const;
  [[nodiscard]] bool on_gamepad() const {
    return button() || type == Type::Stick || type == Type::Tilt;
  }

  Type type;
  std::string name;
  std::string label{};
  Place place = Place::Keys;
  std::string key{};  // that it asks for
  int usual = 0;
  int highest = 1;
  std::string unit{};
  // Of one of a part's many buttons, which are named PART.KEY.
  std::string part{};
  int row = 0;    // of a keypad
  int usage = 0;  // of a keyboard's key, as USB numbers it

  bool operator==(const Control&) const = default;
};

// Null if there is none. The name may be in any letter case.
[[nodiscard]] const Control* find_control(std::span<const Control> controls, std::string_view name);
[[nodiscard]] const Control* find_control(std::span<const Control> controls, Control::Type type);

// For a part's text control.
struct Typing {
  std::string part;
  std::string text;

  bool operator==(const Typing&) const = default;
};

// How they all stand. Integers, so that a saved run replays exactly.
struct Controls {
  struct Setting {
    Control::Type type;
    int usual;
    int value;

    bool operator==(const Setting&) const = default;
  };

  Axes stick{};
  Axes tilt{};
  std::array<bool, kButtonNames.size()> buttons{};
  std::map<std::string, Setting> named{};  // those that are not as usual, in small letters

  [[nodiscard]] bool held(Button button) const { return buttons[static_cast<std::size_t>(button)]; }
  void hold(Button button, bool down) { buttons[static_cast<std::size_t>(button)] = down; }
  // A direction's button pushes the stick fully.
  [[nodiscard]] Axes stick_position() const;
  // These are for any but a stick, a tilt or a text. The stick, pushed over half way, works that
  // direction's button.
  [[nodiscard]] int value(const Control& control) const;
  Controls& set(const Control& control, int value);

  void copy_state(StateCopier& copier);
  bool operator==(const Controls&) const = default;
};

}  // namespace ledcade
