// Draws a display as the eye sees it, in sRGB. The window and screenshots both use it, so they
// match to the pixel, and it needs no graphics card.
#pragma once

#include <vector>

#include "emu/media/led_layout.hpp"
#include "emu/parts/picture.hpp"

namespace ledcade {

class LedRenderer {
 public:
  struct Setup {
    Extent image;
    Extent leds;
    Look look;
    View view;

    bool operator==(const Setup&) const = default;
  };

  explicit LedRenderer(const Setup& setup);

  // Redraws only around the LEDs that changed, and returns the part of the image that did.
  Box draw(const Picture& leds);

  [[nodiscard]] const Setup& setup() const { return setup_; }
  [[nodiscard]] const LedLayout& layout() const { return layout_; }
  [[nodiscard]] const Picture& image() const { return image_; }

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

  Setup setup_;
  LedLayout layout_;
  Picture image_;
  bool first_ = true;
  std::vector<Cell> cells_;  // with a margin of dark ones
  std::vector<Texel> lens_;
  std::vector<Texel> no_lens_;
  // How much glow each row or column of a cell gets from the cell before, itself and the next.
  std::vector<std::array<float, 3>> glow_;
  std::vector<std::array<Light, 3>> glow_across_;
};

}  // namespace ledcade
