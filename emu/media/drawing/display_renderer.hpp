// Draws a display as the eye sees it, in sRGB. The window and screenshots both use it, so they
// match to the pixel, and it needs no graphics card.
#pragma once

#include <algorithm>

#include "emu/core/pinned.hpp"
#include "emu/media/drawing/bezel.hpp"
#include "emu/media/drawing/led_layout.hpp"
#include "emu/parts/picture.hpp"

namespace ledcade {

class DisplayRenderer : Pinned {
 public:
  struct Setup {
    Extent image;
    Extent leds;
    Look look;
    View view;

    bool operator==(const Setup&) const = default;
  };

  explicit DisplayRenderer(const Setup& setup)
      : setup_(setup),
        layout_(setup.image, setup.leds, setup.view, setup.look.form),
        image_(setup.image.width, setup.image.height) {
    std::ranges::fill(image_.pixels, kBackdrop);
  }
  virtual ~DisplayRenderer() = default;

  // Redraws only around what has changed, and returns the part of the image that did.
  virtual Box draw(const Picture& leds) = 0;

  [[nodiscard]] const Setup& setup() const { return setup_; }
  [[nodiscard]] const LedLayout& layout() const { return layout_; }
  [[nodiscard]] const Picture& image() const { return image_; }

 protected:
  [[nodiscard]] Picture& canvas() { return image_; }
  void fill(Box box, Rgb colour) {
    box = box.within(setup_.image);
    for (int y = box.y; y < box.y + box.height && !box.empty(); ++y)
      std::fill_n(&image_.at(box.x, y), box.width, colour);
  }

 private:
  Setup setup_;
  LedLayout layout_;
  Picture image_;
};

}  // namespace ledcade
