#pragma once

#include <optional>

#include "emu/media/led_renderer.hpp"
#include "emu/parts/part.hpp"
#include "emu/ui/widgets.hpp"
#include "emu/ui/window.hpp"

namespace ledcade::ui {

// The machine's display in an area of the window, with one image pixel to each screen pixel.
class DisplayView {
 public:
  explicit DisplayView(const Window& window) : window_(window) {}

  void draw(const Display& display, Area area, View view);

  // As they were last drawn.
  [[nodiscard]] std::optional<Spot> led_at(ImVec2 point) const;
  [[nodiscard]] Area area_of(Spot led) const;

  // The renderer has lost its textures.
  void forget_texture() { leds_.reset(); }

 private:
  const Window& window_;
  std::optional<LedRenderer> leds_;
  SdlPointer<SDL_Texture> texture_;
  Spot corner_;  // in pixels
};

}  // namespace ledcade::ui
