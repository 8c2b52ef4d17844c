#include "emu/media/drawing/character_renderer.hpp"

#include <cmath>

#include "emu/media/drawing/lcd_module.hpp"

namespace ledcade {
namespace {

constexpr Rgb kCrystal{14, 30, 16};
constexpr float kRestingShare = 0.085F;  // a dot that is off still shows faintly
constexpr float kLitShare = 0.93F;
constexpr float kShadowShare = 0.2F;

bool is_upright(const DisplayRenderer::Setup& setup) {
  return setup.view.quarter_turns % 2 == 0;
}

}  // namespace

// A block's dots draw together, to leave the room of one between blocks.
CharacterRenderer::Axis::Axis(int cells, int block, int length) {
  const float pitch = static_cast<float>(length * block) / static_cast<float>(cells * (block + 1));
  const auto cover = [&](int pixel, float offset, float soft) {
    const float place = (static_cast<float>(pixel) + 0.5F) / pitch - 0.5F - offset;
    const int blocks = std::clamp(static_cast<int>((place + 0.5F) / static_cast<float>(block + 1)),
                                  0, std::max(cells / block - 1, 0));
    const float within = place - static_cast<float>(blocks * (block + 1));
    const int dot = std::clamp(static_cast<int>(within), 0, block - 1);
    // Gaps that are under a pixel wide would only make patterns.
    const float half = pitch < 5 ? 0.5F + 0.5F / pitch : 0.45F;
    const float depth = (half - std::abs(within - static_cast<float>(dot) - 0.5F)) * pitch;
    return Cover{std::min(blocks * block + dot, cells - 1),
                 std::clamp(depth / soft + 0.5F, 0.0F, 1.0F)};
  };
  for (int pixel = 0; pixel < length; ++pixel) {
    dots.push_back(cover(pixel, 0, 1));
    shadows.push_back(cover(pixel, 0.24F, 1 + pitch / 6));
  }
}

CharacterRenderer::CharacterRenderer(const Setup& setup)
    : DisplayRenderer(setup),
      across_(layout().cells().width, is_upright(setup) ? 5 : 8, layout().board().width),
      down_(layout().cells().height, is_upright(setup) ? 8 : 5, layout().board().height) {
  const Box screen = layout().board();
  draw_character_module(
      canvas(), screen,
      static_cast<float>(screen.width) / static_cast<float>(layout().cells().width));
  unlit_ = image();
}

Box CharacterRenderer::draw(const Picture& dots) {
  if (dots == shown_) return {};
  const bool afresh = shown_.pixels.empty();
  shown_ = dots;
  Picture cells(layout().cells().width, layout().cells().height);
  for (int y = 0; y < dots.height; ++y) {
    for (int x = 0; x < dots.width; ++x) {
      const Spot cell = layout().cell_of({x, y});
      cells.at(cell.x, cell.y) = dots.at(x, y);
    }
  }
  const auto darkness = [&](Cover column, Cover row, float lit, float unlit) {
    return column.share * row.share * (cells.at(column.cell, row.cell).red > 0 ? lit : unlit);
  };
  const Box screen = layout().board();
  for (int y = 0; y < screen.height; ++y) {
    for (int x = 0; x < screen.width; ++x) {
      const float shadow = darkness(across_.shadows[x], down_.shadows[y], kShadowShare, 0);
      const float dot = darkness(across_.dots[x], down_.dots[y], kLitShare, kRestingShare);
      canvas().at(screen.x + x, screen.y + y) =
          mixed(unlit_.at(screen.x + x, screen.y + y), kCrystal, dot + shadow - dot * shadow);
    }
  }
  return afresh ? Box{0, 0, image().width, image().height} : screen;
}

}  // namespace ledcade
