#pragma once

#include <array>
#include <cstdint>

#include "src/games/geometry.hpp"

namespace games {

inline constexpr int kFullTravel = 100;

// The controller at one tick. Here, unlike on the canvas, up is positive.
struct Reading {
  Point stick{};  // to kFullTravel either way
  Point tilt{};   // in thousandths of g
  bool z = false;
  bool c = false;
  bool connected = true;
};

// The stick counts as four keys.
enum class Key : std::uint8_t { Up, Down, Left, Right, Z, C };

inline constexpr std::array kDirections{Key::Up, Key::Down, Key::Left, Key::Right};

constexpr Key opposite(Key direction) {
  return static_cast<Key>(static_cast<int>(direction) ^ 1);
}

constexpr Key turned_right(Key direction) {
  return std::array{Key::Right, Key::Left, Key::Up, Key::Down}[static_cast<int>(direction)];
}

// A step on the canvas.
constexpr Point step_of(Key direction) {
  switch (direction) {
    case Key::Up: return {0, -1};
    case Key::Down: return {0, 1};
    case Key::Left: return {-1, 0};
    case Key::Right: return {1, 0};
    default: return {};
  }
}

constexpr Reading pushing(Key direction) {
  return {.stick = Point{step_of(direction).x, -step_of(direction).y} * kFullTravel};
}

class Input {
 public:
  void take(const Reading& reading);

  [[nodiscard]] Point stick() const { return reading_.stick; }
  [[nodiscard]] Point tilt() const { return reading_.tilt; }
  // The stick and the tilt together, to kFullTravel either way, with a dead zone.
  [[nodiscard]] int steering() const;
  [[nodiscard]] bool any_held() const { return held_ != 0; }
  [[nodiscard]] bool held(Key key) const { return has(held_, key); }
  // At this very tick.
  [[nodiscard]] bool pressed(Key key) const { return has(held_ & ~held_before_, key); }
  [[nodiscard]] bool released(Key key) const { return has(~held_ & held_before_, key); }

 private:
  static constexpr unsigned mask(Key key) { return 1U << static_cast<unsigned>(key); }
  static constexpr bool has(unsigned keys, Key key) { return (keys & mask(key)) != 0; }

  Reading reading_;
  unsigned held_ = 0;
  unsigned held_before_ = 0;
};

}  // namespace games
