#include "emu/media/drawing/module_renderer.hpp"

#include <cmath>

namespace ledcade {
namespace {

// In its own pixels.
constexpr int kBoardMargin = 7;
constexpr int kGlassMargin = 4;
constexpr Rgb kCircuitBoard{20, 42, 84};
constexpr Rgb kGlass{4, 5, 8};
constexpr Rgb kCopper{176, 150, 84};

// A screen's levels are as the eye sees them, and its emitters' colours are linear.
Rgb colour_of(Rgb pixel, const Look& look, float share) {
  const auto channel = [&](int n) {
    const auto part = [&](int emitter, float level) {
      return std::sqrt(look.emitters[emitter][n]) * level;
    };
    return static_cast<std::uint8_t>(
        share * std::min(part(0, pixel.red) + part(1, pixel.green) + part(2, pixel.blue), 255.0F));
  };
  return {channel(0), channel(1), channel(2)};
}

}  // namespace

ModuleRenderer::ModuleRenderer(const Setup& setup) : DisplayRenderer(setup) {
  if (setup.view.style == Style::Flat) return;
  const int pitch = layout().pitch();
  const Box screen = layout().board();
  const int margin = std::min(pitch * kBoardMargin, screen.x);
  Box board = screen.grown(margin);
  board = {board.x, board.y - 7 * pitch, board.width, board.height + 11 * pitch};
  fill(board, kCircuitBoard);
  for (int pin = 0; pin < 4; ++pin)
    fill({board.x + board.width / 2 + pitch * (10 * pin - 17), board.y + 2 * pitch, 4 * pitch,
          4 * pitch},
         kCopper);
  fill(screen.grown(margin * kGlassMargin / kBoardMargin), kGlass);
}

Box ModuleRenderer::draw(const Picture& pixels) {
  const bool afresh = shown_.pixels.empty();
  const int inner = layout().pitch() < 3 || setup().view.style == Style::Flat
                        ? layout().pitch()
                        : layout().pitch() - 1;
  Box changed;
  for (int y = 0; y < pixels.height; ++y) {
    for (int x = 0; x < pixels.width; ++x) {
      const Rgb pixel = pixels.at(x, y);
      if (!afresh && pixel == shown_.at(x, y)) continue;
      const Box box = layout().box_of_cell(layout().cell_of({x, y}));
      fill(box, pixel == Rgb{} ? kGlass : colour_of(pixel, setup().look, 0.82F));
      if (pixel != Rgb{}) fill({box.x, box.y, inner, inner}, colour_of(pixel, setup().look, 1));
      changed = changed.joined(box);
    }
  }
  shown_ = pixels;
  return afresh ? Box{0, 0, image().width, image().height} : changed.within(setup().image);
}

}  // namespace ledcade
