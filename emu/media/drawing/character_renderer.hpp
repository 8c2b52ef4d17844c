// Draws a character LCD: dark dots in blocks of 5 by 8, which cast shadows on a green backlight.
#pragma once

#include "emu/media/drawing/display_renderer.hpp"

namespace ledcade {

class CharacterRenderer final : public DisplayRenderer {
 public:
  explicit CharacterRenderer(const Setup& setup);

  Box draw(const Picture& dots) override;

 private:
  // The cell that a row or column of the image falls on, and how much of it the dot there covers.
  struct Cover {
    int cell;
    float share;
  };
  struct Axis {
    Axis(int cells, int block, int length);

    std::vector<Cover> dots, shadows;
  };

  Axis across_, down_;
  Picture unlit_;
  Picture shown_;
};

}  // namespace ledcade
