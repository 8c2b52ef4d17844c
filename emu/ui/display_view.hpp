#pragma once

#include <optional>

#include "emu/media/scene_renderer.hpp"
#include "emu/ui/surface.hpp"
#include "emu/ui/widgets.hpp"

namespace ledcade::ui {

// The machine's display in an area of a surface, with one image pixel to each screen pixel.
class DisplayView {
 public:
  explicit DisplayView(const Surface& surface) : surface_(surface) {}

  // Also clears the rest of the surface.
  void draw(const Scene& scene, Area area);

  // As they were last drawn.
  [[nodiscard]] std::optional<Spot> led_at(ImVec2 point) const;
  [[nodiscard]] Area area_of(Spot led) const;

  // The renderer has lost its textures.
  void forget_texture() { texture_.reset(); }

 private:
  const Surface& surface_;
  SceneRenderer scenes_;
  Extent size_;
  SdlPointer<SDL_Texture> texture_;
  Spot corner_;  // in pixels
};

}  // namespace ledcade::ui
