#include "src/games/input.hpp"

namespace games {
namespace {

// Apart, so that a stick that trembles at the threshold is not pressed again and again.
constexpr int kPressTravel = 45;
constexpr int kReleaseTravel = 30;

}  // namespace

void Input::take(const Reading& reading) {
  const auto pushed = [&](Key key, int travel) {
    return travel >= (held(key) ? kReleaseTravel : kPressTravel) ? mask(key) : 0;
  };
  const unsigned keys = pushed(Key::Up, reading.stick.y) | pushed(Key::Down, -reading.stick.y) |
                        pushed(Key::Right, reading.stick.x) | pushed(Key::Left, -reading.stick.x) |
                        (reading.z ? mask(Key::Z) : 0) | (reading.c ? mask(Key::C) : 0);
  held_before_ = held_;
  held_ = keys;
  reading_ = reading;
}

}  // namespace games
