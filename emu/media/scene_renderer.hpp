// What a viewer sees: the display, and below it the controller if that is wanted.
#pragma once

#include <memory>

#include "emu/media/display_renderer.hpp"
#include "emu/parts/controls.hpp"

namespace ledcade {

struct Scene {
  Picture leds;
  Look look;
  View view;
  std::optional<Controls> controls{};
  ControlSet control_set{};
};

class SceneRenderer {
 public:
  // Redraws only what differs from the last, and returns that part of the image.
  Box draw(const Scene& scene, Extent size);

  // These are of the last scene.
  [[nodiscard]] const Picture& image() const {
    return controls_ ? with_controller_ : leds_->image();
  }
  [[nodiscard]] const LedLayout& layout() const { return leds_->layout(); }

 private:
  std::unique_ptr<DisplayRenderer> leds_;
  std::optional<Controls> controls_;
  ControlSet control_set_;
  Picture with_controller_;
};

}  // namespace ledcade
