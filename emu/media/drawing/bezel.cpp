#include "emu/media/drawing/bezel.hpp"

#include <algorithm>
#include <cmath>

namespace ledcade {
namespace {

// In pitches.
constexpr float kWidth = 0.62F;
constexpr float kCornerRadius = 0.5F;
constexpr float kBevel = 0.07F;
constexpr float kShadow = 0.38F;
constexpr float kScrewRadius = 0.15F;

float coverage(float pixels_inside) {
  return std::clamp(pixels_inside + 0.5F, 0.0F, 1.0F);
}

// Dark anodized metal, lit from above. (x, y) is measured from the opening's corner outwards, and
// `facing` is 1 in the top half and -1 in the bottom one.
float metal(float x, float y, float depth, float facing, float pitch) {
  const float bevel = kBevel * pitch;
  const float flat = 44 + 5 * facing;
  const bool horizontal = y > x;
  float grey = flat;
  grey += coverage(bevel - depth) * (horizontal ? 6 + 26 * facing : 10);
  grey += coverage(bevel - std::max(x, y)) * (horizontal ? -2 - 22 * facing : -14);

  const float screw_x = x - 0.42F * kWidth * pitch;
  const float screw_y = y - 0.42F * kWidth * pitch;
  const float inside_screw = kScrewRadius * pitch - std::hypot(screw_x, screw_y);
  const float slot = coverage(0.035F * pitch - std::abs(screw_x - screw_y));
  grey = std::lerp(grey, 18.0F, coverage(inside_screw + 0.03F * pitch));
  return std::lerp(grey, 92 - 64 * slot, coverage(inside_screw));
}

}  // namespace

void draw_bezel(Picture& image, const LedLayout& layout) {
  const auto pitch = static_cast<float>(layout.pitch());
  const Box opening = layout.board().grown(layout.pitch());
  const Box area = opening.grown(layout.pitch()).within({image.width, image.height});
  const auto beyond = [](int at, int start, int length) {
    return static_cast<float>(std::max(start - at, at + 1 - start - length)) - 0.5F;
  };
  for (int row = area.y; row < area.y + area.height; ++row) {
    const float y = beyond(row, opening.y, opening.height);
    const float facing =
        std::clamp(1 - 2 * static_cast<float>(row - opening.y) / static_cast<float>(opening.height),
                   -1.0F, 1.0F);
    for (int column = area.x; column < area.x + area.width; ++column) {
      const float x = beyond(column, opening.x, opening.width);
      if (x < 0 && y < 0) continue;
      const float straight = (kWidth - kCornerRadius) * pitch;
      const float depth = kCornerRadius * pitch -
                          std::hypot(std::max(x - straight, 0.0F), std::max(y - straight, 0.0F));
      const float shade = std::lerp(0.4F, 1.0F, std::clamp(-depth / (kShadow * pitch), 0.0F, 1.0F));
      const float grey = metal(x, y, depth, facing, pitch);
      const auto mix = [&](std::uint8_t backdrop, float tint) {
        return static_cast<std::uint8_t>(std::lround(
            std::lerp(static_cast<float>(backdrop) * shade, grey * tint, coverage(depth))));
      };
      image.at(column, row) = {mix(kBackdrop.red, 0.96F), mix(kBackdrop.green, 1.0F),
                               mix(kBackdrop.blue, 1.1F)};
    }
  }
}

}  // namespace ledcade
