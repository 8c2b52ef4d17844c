// What a viewer sees: the display, any small one beside it, and below them the controller if that
// is wanted.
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
  Picture side{};
};

class SceneRenderer {
 public:
  // Redraws only what differs from the last, and returns that part of the image.
  Box draw(const Scene& scene, Extent size);

  // These are of the last scene.
  [[nodiscard]] const Picture& image() const {
    return composed_.pixels.empty() ? leds_->image() : composed_;
  }
  [[nodiscard]] const LedLayout& layout() const { return leds_->layout(); }

 private:
  std::unique_ptr<DisplayRenderer> leds_;
  std::optional<Controls> controls_;
  ControlSet control_set_;
  Picture side_;
  Picture composed_;  // empty while the display fills the image
};

}  // namespace ledcade
