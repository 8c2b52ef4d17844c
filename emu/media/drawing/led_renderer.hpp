// Draws LEDs: round lenses that glow, in a bezel, or else flat squares.
#pragma once

#include <vector>

#include "emu/media/drawing/display_renderer.hpp"

namespace ledcade {

class LedRenderer final : public DisplayRenderer {
 public:
  explicit LedRenderer(const Setup& setup);

  Box draw(const Picture& leds) override;

 private:
  // One pixel of a cell.
  struct Texel {
    float unlit = 0;  // the room's light on the lens and the plastic around it
    float lit = 0;    // how much of the LED's own light leaves here
  };
  struct Cell {
    Light light{};
    bool stale = true;
  };

  void shape_cell();
  [[nodiscard]] Cell& cell_at(int x, int y);
  void take(const Picture& leds);
  void draw_square(Spot cell);
  void draw_lens(Spot cell);

  bool first_ = true;
  std::vector<Cell> cells_;  // with a margin of dark ones
  std::vector<Texel> lens_;
  std::vector<Texel> no_lens_;
  // How much glow each row or column of a cell gets from the cell before, itself and the next.
  std::vector<std::array<float, 3>> glow_;
  std::vector<std::array<Light, 3>> glow_across_;
};

}  // namespace ledcade
