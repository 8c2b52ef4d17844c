#include "emu/media/drawing/led_faces.hpp"

#include <algorithm>
#include <cmath>

#include "emu/media/drawing/led_grid.hpp"

namespace ledcade {
namespace {

using Where = Face::Where;

float bell(float distance, float spread) {
  return std::exp(-distance * distance / (2 * spread * spread));
}

// Falls to nothing at `reach`, so that a face has no visible edge.
float halo(float distance, float reach) {
  const float left = std::max(1 - distance / reach, 0.0F);
  return left * left * left * left;
}

// How much of a pixel lies within a shape whose edge is `outside` away.
float inside(float outside, Where where) {
  return std::clamp(0.5F - outside / where.pixel, 0.0F, 1.0F);
}

float outside_box(float x, float y, float half_width, float half_height, float corner = 0) {
  const float across = std::abs(x) - half_width + corner;
  const float down = std::abs(y) - half_height + corner;
  return std::hypot(std::max(across, 0.0F), std::max(down, 0.0F)) +
         std::min(std::max(across, down), 0.0F) - corner;
}

Light tinted(float grey, const Light& tint = {}, float strength = 0) {
  return {grey + tint[0] * strength, grey + tint[1] * strength, grey + tint[2] * strength};
}

void paint(FacePoint& point, const Light& colour, float cover) {
  for (std::size_t n = 0; n < colour.size(); ++n)
    point.body[n] = std::lerp(point.body[n], colour[n], cover);
  point.cover = std::lerp(point.cover, 1.0F, cover);
}

// A tinted dome in a black holder, seen from above.
FacePoint lamp(Where where, const Light& tint) {
  constexpr float kDome = 0.27F;
  const float radius = std::hypot(where.x, where.y);
  const float from_above = -where.y / std::max(radius, where.pixel);
  const float dome = inside(radius - kDome, where);
  const float rim = std::min(radius / kDome, 1.0F);
  const float gleam = bell(std::hypot(where.x + 0.09F, where.y + 0.12F), 0.028F);
  FacePoint point;
  paint(point, {},
        0.7F * std::clamp((0.45F - std::hypot(where.x, where.y - 0.025F)) / 0.09F, 0.0F, 1.0F));
  paint(point, tinted(0.03F + 0.02F * from_above), inside(radius - 0.375F, where));
  paint(point, tinted(0.008F - 0.004F * from_above), inside(radius - 0.345F, where));
  paint(point, tinted(0.002F, tint, 0.012F), inside(radius - 0.3F, where));
  paint(point, tinted(0.005F + 0.3F * gleam, tint, 0.045F - 0.028F * rim * rim), dome);
  point.shine[0] = dome * (0.5F + 0.5F * (1 - rim * rim) + 5 * bell(radius, 0.075F)) +
                   0.1F * inside(radius - 0.3F, where) + 0.2F * halo(radius, 1.4F);
  return point;
}

// A 5050 package with its round window, on black tape with copper pads where it can be cut.
FacePoint strip_led(Where where, const Light& /*tint*/) {
  const float radius = std::hypot(where.x, where.y);
  const bool own = std::abs(where.x) < 0.5F;
  const float package = inside(outside_box(where.x, where.y, 0.29F, 0.29F, 0.03F), where);
  const float window = inside(radius - 0.235F, where);
  const float pad_y = std::abs(where.y) > 0.13F ? std::abs(where.y) - 0.26F : where.y;
  FacePoint point;
  if (own) {
    paint(point, tinted(0.014F), inside(std::abs(where.y) - 0.46F, where));
    paint(point, {0.13F, 0.06F, 0.022F},
          inside(outside_box(std::abs(where.x) - 0.5F, pad_y, 0.085F, 0.065F, 0.05F), where));
  }
  paint(point, tinted(0.085F), package);
  paint(point, tinted(0.03F), window);
  point.shine[0] =
      window * (0.8F + 2.6F * bell(radius, 0.09F)) + 0.25F * package + 0.42F * halo(radius, 1.5F);
  return point;
}

// How far a point of an upright digit is outside each segment, a bar with pointed ends.
std::array<float, kMostLedsOfFace> outside_segments(Where where) {
  constexpr float kSlant = 0.1F;
  constexpr float kHalfWidth = 1.85F;
  constexpr float kHalfHeight = 3.8F;
  constexpr float kHalfThickness = 0.43F;
  constexpr float kGap = 0.11F;
  const float x = where.x + 0.2F + kSlant * where.y;
  const auto bar = [](float along, float across, float half_length) {
    const float side = std::abs(across) - kHalfThickness;
    const float tip = (std::abs(along) + std::abs(across) - half_length + kGap) * 0.7071F;
    // Far from it, the glow is round.
    const float far =
        std::hypot(std::max(std::abs(along) - half_length + 0.6F, 0.0F), across) - 0.6F;
    return std::max({side, tip, far});
  };
  const auto level = [&](float y) { return bar(x, where.y - y, kHalfWidth); };
  const auto upright = [&](float side, float half) {
    return bar(where.y - half * kHalfHeight / 2, x - side * kHalfWidth, kHalfHeight / 2);
  };
  return {level(-kHalfHeight),
          upright(1, -1),
          upright(1, 1),
          level(kHalfHeight),
          upright(-1, 1),
          upright(-1, -1),
          level(0),
          std::hypot(where.x - 2.65F, where.y - 3.8F) - 0.46F};
}

FacePoint digit(Where where, const Light& tint) {
  constexpr float kHalfWidth = LedGrid::kDigit.width / 2.0F;
  constexpr float kHalfHeight = LedGrid::kDigit.height / 2.0F;
  const float outside = outside_box(where.x, where.y, kHalfWidth - 0.03F, kHalfHeight, 0.12F);
  FacePoint point;
  paint(point, tinted(0.02F - 0.002F * where.y), inside(outside, where));
  paint(point, tinted(0.0022F - 0.0001F * where.y), inside(outside + 0.07F, where));
  const std::array distances = outside_segments(where);
  for (std::size_t n = 0; n < distances.size(); ++n) {
    const float segment = inside(distances[n], where);
    const float depth = std::max(-distances[n], 0.0F);
    paint(point, tinted(0.011F, tint, 0.003F), segment);
    point.shine[n] =
        segment * (0.8F + 3.4F * depth) + 0.075F * halo(std::max(distances[n], 0.0F), 2.2F);
  }
  return point;
}

FacePoint flat_digit(Where where, const Light& /*tint*/) {
  FacePoint point;
  paint(point, {},
        inside(outside_box(where.x, where.y, LedGrid::kDigit.width / 2.0F,
                           LedGrid::kDigit.height / 2.0F),
               where));
  std::ranges::transform(outside_segments(where), point.shine.begin(),
                         [&](float distance) { return inside(distance, where); });
  return point;
}

}  // namespace

Face face_of(Look::Form form, bool flat) {
  if (form == Look::Form::Digits)
    return {{LedGrid::kDigit.width + 4, LedGrid::kDigit.height + 2}, 8, flat ? flat_digit : digit};
  return {{3, 3}, 1, form == Look::Form::Lamps ? lamp : strip_led};
}

}  // namespace ledcade
