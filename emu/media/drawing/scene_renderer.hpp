#pragma once

#include <memory>
#include <optional>

#include "emu/media/drawing/display_renderer.hpp"
#include "emu/parts/controls.hpp"

namespace ledcade {

// What a viewer sees: the displays, and below them the controller if that is wanted.
struct Scene {
  struct Shown {
    Picture picture;
    Look look;
  };

  std::vector<Shown> displays{};
  View view{};  // only the first display is turned
  std::optional<Controls> controls{};
  std::vector<Control> offered{};
};

// Shares out `room` in rows, so that the smallest of the shapes comes out as large as it can.
[[nodiscard]] std::vector<Box> arrange(Extent room, std::span<const Extent> shapes);

class SceneRenderer {
 public:
  // Redraws only what differs from the last, and returns that part of the image.
  Box draw(const Scene& scene, Extent size);

  // These are of the last scene. The layout is that of its first display, which is at the top left.
  [[nodiscard]] const Picture& image() const {
    return composed_.pixels.empty() ? displays_[0]->image() : composed_;
  }
  [[nodiscard]] const LedLayout& layout() const { return displays_[0]->layout(); }

 private:
  std::vector<std::unique_ptr<DisplayRenderer>> displays_;
  Extent size_;
  std::optional<Controls> controls_;
  std::vector<Control> offered_;
  Picture composed_;  // empty while one display fills the image
};

}  // namespace ledcade
