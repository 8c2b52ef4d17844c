#pragma once

#include <imgui.h>

#include "emu/ui/platform/surface.hpp"

namespace ledcade::ui {

// Dear ImGui's context on a surface. A window's stays the current one; one off the screen is so
// only from begin_frame() to draw(), and gets no input.
class Gui : Pinned {
 public:
  explicit Gui(const Surface& surface);
  ~Gui();

  void begin_frame(float zoom);
  void draw();

  // The renderer has lost its textures.
  void forget_fonts() { fonts_.reset(); }

 private:
  void enter();
  void leave() const;

  const Surface& surface_;
  ImGuiContext* context_ = nullptr;
  ImGuiContext* outer_ = ImGui::GetCurrentContext();
  SdlPointer<SDL_Texture> fonts_;
  float zoom_ = 0;
  float pixels_per_point_ = 0;
};

}  // namespace ledcade::ui
