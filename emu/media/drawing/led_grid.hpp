// Where a picture's LEDs lie on a grid of square cells. As a rule each is one cell. A long strip is
// broken into lines, like a text, and a digit's segments lie in a block of cells.
#pragma once

#include <optional>

#include "emu/media/drawing/geometry.hpp"
#include "emu/parts/picture.hpp"

namespace ledcade {

class LedGrid {
 public:
  // Both sides are odd, so that the cell of segment G is the very middle.
  static constexpr Extent kDigit{7, 11};
  static constexpr int kMiddleSegment = 6;

  LedGrid(Extent leds, Look::Form form);

  [[nodiscard]] Extent cells() const { return cells_; }
  [[nodiscard]] Spot cell_of(Spot led) const;
  // Of a digit's cell, the nearest segment.
  [[nodiscard]] std::optional<Spot> led_in(Spot cell) const;

 private:
  Extent leds_;
  Look::Form form_;
  Extent cells_;
};

}  // namespace ledcade
