// Lays each of an animation's images over what the ones before have left, as a browser does.
#pragma once

#include <span>

#include "emu/media/images/image_reader.hpp"

namespace ledcade {

// A part of the canvas that is drawn anew, and what becomes of it once it has been shown.
struct ImageLayer {
  enum class Disposal : std::uint8_t { Keep, Clear, Restore };

  Box box;
  int milliseconds = 0;
  Disposal disposal = Disposal::Keep;
  bool blends = true;  // or else its transparency replaces what is there
};

// How a file has played.
struct ImageOutcome {
  int frames = 0;
  bool whole = true;
  bool cropped = false;  // a layer reaches outside the canvas
};

class ImageCanvas {
 public:
  ImageCanvas(Extent size, const FrameVisitor& visit);

  void begin(const ImageLayer& layer);
  // `y` counts from the layer's top.
  void draw_row(int y, std::span<const Rgba> pixels);
  void show();

  [[nodiscard]] ImageOutcome outcome(bool whole) const { return {frames_, whole, cropped_}; }

 private:
  [[nodiscard]] Rgba* row(int y);

  const FrameVisitor& visit_;
  ImageFrame frame_;
  ImageLayer layer_;
  Box inside_;               // of the layer's box
  std::vector<Rgba> under_;  // what that becomes after it is shown; empty to keep it
  int frames_ = 0;
  bool cropped_ = false;
};

}  // namespace ledcade
