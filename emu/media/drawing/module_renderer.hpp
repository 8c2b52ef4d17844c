#pragma once

#include "emu/media/drawing/display_renderer.hpp"

namespace ledcade {

// Draws a small screen behind its glass, on as much of its circuit board as fits.
class ModuleRenderer final : public DisplayRenderer {
 public:
  explicit ModuleRenderer(const Setup& setup);

  Box draw(const Picture& pixels) override;

 private:
  Picture shown_;
};

}  // namespace ledcade
