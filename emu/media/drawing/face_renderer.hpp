// Draws lamps, strips and digits: one face many times over, with glows that overlap.
#pragma once

#include <vector>

#include "emu/media/drawing/display_renderer.hpp"

namespace ledcade {

class FaceRenderer final : public DisplayRenderer {
 public:
  explicit FaceRenderer(const Setup& setup);

  // Whether it is the one for this; flat lamps and strips are plain squares.
  [[nodiscard]] static bool draws(const Setup& setup);

  Box draw(const Picture& leds) override;

 private:
  struct Texel {
    Light body;
    float cover;
  };

  void shape_face();
  void draw_row(int y, Box area);

  bool first_ = true;
  Extent face_size_;
  std::vector<Texel> texels_;
  std::vector<std::vector<float>> shines_;  // for each LED of a face
  std::vector<Box> places_;                 // of each face
  std::vector<Light> lights_;               // of each LED, as in the picture
  std::vector<Light> row_;
};

}  // namespace ledcade
