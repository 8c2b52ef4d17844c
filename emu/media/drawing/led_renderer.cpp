#include "emu/media/drawing/led_renderer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "emu/media/drawing/bezel.hpp"
#include "emu/media/drawing/light.hpp"

namespace ledcade {
namespace {

// The ring of cells that the glow reaches, and one more for that ring to read.
constexpr int kMargin = 2;

// Lengths are in pitches, and light is linear.
constexpr float kLensRadius = 0.39F;
constexpr float kGlowSpread = 0.43F;
constexpr float kGlowStrength = 0.115F;
constexpr float kPlastic = 0.0032F;
constexpr float kSurround = 0.0012F;
constexpr float kDarkLens = 0.017F;

}  // namespace

LedRenderer::LedRenderer(const Setup& setup)
    : DisplayRenderer(setup),
      cells_(static_cast<std::size_t>(layout().cells().width + 2 * kMargin) *
             (layout().cells().height + 2 * kMargin)) {
  if (!layout().has_lenses()) return;
  draw_bezel(canvas(), layout());
  shape_cell();
}

Box LedRenderer::draw(const Picture& leds) {
  take(leds);
  Box changed;
  const int ring = layout().has_lenses() ? 1 : 0;
  for (int y = -ring; y < layout().cells().height + ring; ++y) {
    for (int x = -ring; x < layout().cells().width + ring; ++x) {
      if (!std::exchange(cell_at(x, y).stale, false)) continue;
      if (layout().has_lenses()) {
        draw_lens({x, y});
      } else {
        draw_square({x, y});
      }
      changed = changed.joined(layout().box_of_cell({x, y}));
    }
  }
  if (std::exchange(first_, false)) changed = {0, 0, canvas().width, canvas().height};
  return changed.within(setup().image);
}

void LedRenderer::shape_cell() {
  const int size = layout().pitch();
  const auto pitch = static_cast<float>(size);
  const auto offset = [&](int pixel) { return (static_cast<float>(pixel) + 0.5F) / pitch - 0.5F; };
  const auto bell = [](float distance, float spread) {
    return std::exp(-distance * distance / (2 * spread * spread));
  };
  for (int y = 0; y < size; ++y) {
    const float down = offset(y);
    glow_.push_back(
        {bell(down + 1, kGlowSpread), bell(down, kGlowSpread), bell(down - 1, kGlowSpread)});
    for (int x = 0; x < size; ++x) {
      const float across = offset(x);
      const float radius = std::hypot(across, down) / kLensRadius;
      const float inside = std::clamp((1 - radius) * kLensRadius * pitch + 0.5F, 0.0F, 1.0F);
      const float sheen = bell(std::hypot(across + 0.11F, down + 0.15F), 0.13F);
      const float milky = kDarkLens * (1 - 0.4F * radius * radius + 0.7F * sheen);
      const float brightness = 0.55F + 1.15F * bell(radius, 0.5F);
      lens_.push_back({std::lerp(kPlastic, milky, inside), inside * brightness});
    }
  }
  no_lens_.assign(lens_.size(), {kSurround, 0});
  glow_across_.resize(size);
}

LedRenderer::Cell& LedRenderer::cell_at(int x, int y) {
  return cells_[(y + kMargin) * (layout().cells().width + 2 * kMargin) + x + kMargin];
}

void LedRenderer::take(const Picture& leds) {
  const int reach = layout().has_lenses() ? 1 : 0;
  for (int y = 0; y < leds.height; ++y) {
    for (int x = 0; x < leds.width; ++x) {
      const Light light = light_of(leds.at(x, y), setup().look);
      const Spot cell = layout().cell_of({x, y});
      if (std::exchange(cell_at(cell.x, cell.y).light, light) == light) continue;
      for (int down = -reach; down <= reach; ++down) {
        for (int across = -reach; across <= reach; ++across) {
          cell_at(cell.x + across, cell.y + down).stale = true;
        }
      }
    }
  }
}

void LedRenderer::draw_square(Spot cell) {
  fill(layout().box_of_cell(cell), encode(cell_at(cell.x, cell.y).light, 0));
}

// The glow is a product of a horizontal and a vertical curve, so it takes two short passes.
void LedRenderer::draw_lens(Spot cell) {
  const int pitch = layout().pitch();
  for (int row = 0; row < 3; ++row) {
    const Cell* neighbours = &cell_at(cell.x - 1, cell.y + row - 1);
    for (int x = 0; x < pitch; ++x) {
      for (int n = 0; n < 3; ++n) {
        glow_across_[x][row][n] = kGlowStrength * (glow_[x][0] * neighbours[0].light[n] +
                                                   glow_[x][1] * neighbours[1].light[n] +
                                                   glow_[x][2] * neighbours[2].light[n]);
      }
    }
  }

  const bool on_board = cell.x >= 0 && cell.y >= 0 && cell.x < layout().cells().width &&
                        cell.y < layout().cells().height;
  const int tile = setup().look.tile;
  const int seam_width = std::max(1, pitch / 24);
  const auto seam_before = [&](int index) {
    return tile > 0 && index % tile == 0 ? seam_width : 0;
  };
  const int left_seam = on_board ? seam_before(cell.x) : 0;
  const int top_seam = on_board ? seam_before(cell.y) : 0;
  const Light own = cell_at(cell.x, cell.y).light;
  const Box box = layout().box_of_cell(cell);
  const Texel* texel = on_board ? lens_.data() : no_lens_.data();
  for (int y = 0; y < pitch; ++y) {
    const std::array<float, 3> weights = glow_[y];
    const std::array<Light, 3>* across = glow_across_.data();
    Rgb* pixels = &canvas().at(box.x, box.y + y);
    for (int x = 0; x < pitch; ++x, ++texel, ++across) {
      const float shade = x < left_seam || y < top_seam ? 0.25F : 1.0F;
      Light light{};
      for (int n = 0; n < 3; ++n) {
        const float glow = weights[0] * (*across)[0][n] + weights[1] * (*across)[1][n] +
                           weights[2] * (*across)[2][n];
        light[n] = (texel->unlit + glow) * shade + texel->lit * own[n];
      }
      pixels[x] = encode(light, 0.06F);
    }
  }
}

}  // namespace ledcade
