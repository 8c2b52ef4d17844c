#pragma once

#include <optional>

#include "emu/media/drawing/scene_renderer.hpp"
#include "emu/ui/platform/surface.hpp"
#include "emu/ui/widgets/widgets.hpp"

namespace ledcade::ui {

// The machine's displays in an area of a surface, with one image pixel to each screen pixel.
class DisplayView {
 public:
  explicit DisplayView(const Surface& surface) : surface_(surface) {}

  // Also clears the rest of the surface.
  void draw(const Scene& scene, Area area);

  // Of the main display, as it was last drawn.
  [[nodiscard]] std::optional<Spot> led_at(ImVec2 point) const;
  [[nodiscard]] Area area_of(Spot led) const;
  [[nodiscard]] Extent pixels() const { return pixels_; }

  // The renderer has lost its textures.
  void forget_texture() { texture_.reset(); }

 private:
  const Surface& surface_;
  SceneRenderer scenes_;
  Extent size_, pixels_;
  SdlPointer<SDL_Texture> texture_;
  Spot corner_;  // in pixels
};

}  // namespace ledcade::ui
