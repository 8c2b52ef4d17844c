// Draws a picture at any scale, with sharp pixels, in a monitor's case or on an LCD's board.
#pragma once

#include <vector>

#include "emu/media/drawing/display_renderer.hpp"

namespace ledcade {

class MonitorRenderer final : public DisplayRenderer {
 public:
  explicit MonitorRenderer(const Setup& setup);

  Box draw(const Picture& pixels) override;

 private:
  // The pixels that one of the image's covers along an axis, and how much of each, in 256ths.
  struct Footprint {
    int first;
    std::vector<int> shares;
  };

  static std::vector<Footprint> footprints(int pixels, int length);
  void draw_case();
  [[nodiscard]] Picture turned(const Picture& pixels) const;
  void draw_row(int y, int left, int right);

  std::vector<Footprint> across_;
  std::vector<Footprint> down_;
  Picture shown_;  // after the rotation
};

}  // namespace ledcade
