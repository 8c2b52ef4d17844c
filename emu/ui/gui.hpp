#pragma once

#include "emu/ui/window.hpp"

namespace ledcade::ui {

// Dear ImGui's context in a window.
class Gui : Pinned {
 public:
  explicit Gui(const Window& window);
  ~Gui();

  void begin_frame(float zoom);
  void draw();

  // The renderer has lost its textures.
  void forget_fonts() { fonts_.reset(); }

 private:
  const Window& window_;
  SdlPointer<SDL_Texture> fonts_;
  float zoom_ = 0;
  float pixels_per_point_ = 0;
};

}  // namespace ledcade::ui
