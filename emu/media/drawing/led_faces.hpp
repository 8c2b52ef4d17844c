// What one lamp, one LED of a strip and one digit look like, point by point.
#pragma once

#include "emu/media/drawing/geometry.hpp"
#include "emu/parts/picture.hpp"

namespace ledcade {

inline constexpr std::size_t kMostLedsOfFace = 8;

struct FacePoint {
  Light body{};                                // in the room's light, times `cover`
  float cover = 0;                             // how much of what is behind it hides
  std::array<float, kMostLedsOfFace> shine{};  // how much of each LED's light leaves here
};

struct Face {
  // `x` and `y` are in cells from its middle, and `pixel` is a pixel's side in those.
  struct Where {
    float x, y, pixel;
  };

  Extent cells;  // that it reaches, with its glow; both sides are odd
  int leds;
  FacePoint (*at)(Where where, const Light& tint);
};

// For Lamps, Strip or Digits. A flat one has no glow.
[[nodiscard]] Face face_of(Look::Form form, bool flat);

}  // namespace ledcade
