#pragma once

#include "emu/ui/platform/sdl.hpp"

namespace ledcade::ui {

// Something to draw on. Mouse and layout are in points, drawing in pixels.
class Surface : Pinned {
 public:
  [[nodiscard]] virtual SDL_Renderer* renderer() const = 0;
  // Null if it is off the screen.
  [[nodiscard]] virtual SDL_Window* handle() const { return nullptr; }
  [[nodiscard]] virtual float pixels_per_point() const { return 1; }

 protected:
  ~Surface() = default;
};

}  // namespace ledcade::ui
