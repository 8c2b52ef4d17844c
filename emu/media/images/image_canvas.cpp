#include "emu/media/images/image_canvas.hpp"

#include <algorithm>

namespace ledcade {
namespace {

Rgba laid_over(Rgba above, Rgba below) {
  if (above[3] == 255) return above;
  if (above[3] == 0) return below;
  const int from_above = 255 * above[3];
  const int from_below = (255 - above[3]) * below[3];
  const int total = from_above + from_below;
  Rgba mixed{0, 0, 0, static_cast<std::uint8_t>((total + 127) / 255)};
  for (std::size_t n = 0; n < 3; ++n)
    mixed[n] = static_cast<std::uint8_t>(
        (above[n] * from_above + below[n] * from_below + total / 2) / total);
  return mixed;
}

}  // namespace

ImageCanvas::ImageCanvas(Extent size, const FrameVisitor& visit)
    : visit_(visit),
      frame_{size, std::vector<Rgba>(static_cast<std::size_t>(size.width) * size.height)} {}

void ImageCanvas::begin(const ImageLayer& layer) {
  layer_ = layer;
  inside_ = layer.box.within(frame_.size);
  cropped_ |=
      !layer.box.empty() && (inside_.width < layer.box.width || inside_.height < layer.box.height);
  if (inside_.empty()) inside_ = {};
  under_.clear();
  if (layer.disposal == ImageLayer::Disposal::Keep) return;
  under_.resize(static_cast<std::size_t>(inside_.width) * inside_.height);
  for (int y = 0; y < inside_.height && layer.disposal == ImageLayer::Disposal::Restore; ++y)
    std::copy_n(row(y), inside_.width, &under_[static_cast<std::size_t>(y) * inside_.width]);
}

void ImageCanvas::draw_row(int y, std::span<const Rgba> pixels) {
  if (y >= inside_.height) return;
  Rgba* const canvas = row(y);
  for (int x = 0; x < inside_.width; ++x)
    canvas[x] = layer_.blends ? laid_over(pixels[x], canvas[x]) : pixels[x];
}

void ImageCanvas::show() {
  frame_.milliseconds = layer_.milliseconds;
  visit_(frame_);
  ++frames_;
  for (int y = 0; y < inside_.height && !under_.empty(); ++y)
    std::copy_n(&under_[static_cast<std::size_t>(y) * inside_.width], inside_.width, row(y));
}

Rgba* ImageCanvas::row(int y) {
  return &frame_.pixels[(inside_.y + y) * frame_.size.width + inside_.x];
}

}  // namespace ledcade
