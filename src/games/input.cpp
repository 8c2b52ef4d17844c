#include "src/games/input.hpp"

#include <algorithm>

namespace games {
namespace {

// Apart, so that a stick that trembles at the threshold is not pressed again and again.
constexpr int kPressTravel = 45;
constexpr int kReleaseTravel = 30;

constexpr int kDeadTravel = 12;
constexpr int kTiltForFullTravel = 500;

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

int Input::steering() const {
  const auto beyond_dead_zone = [](int travel) {
    return magnitude(travel) < kDeadTravel ? 0 : travel;
  };
  return std::clamp(
      beyond_dead_zone(stick().x) + beyond_dead_zone(tilt().x * kFullTravel / kTiltForFullTravel),
      -kFullTravel, kFullTravel);
}

}  // namespace games
