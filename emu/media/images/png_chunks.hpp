// Reads a PNG's chunks without decoding them, so that one past the limits is refused at once. Few
// builds of libpng know animations, so each frame is made a PNG of its own.
#pragma once

#include "emu/media/images/image_canvas.hpp"
#include "emu/media/images/image_input.hpp"

namespace ledcade {

struct PngChunks {
  struct Image {
    ImageLayer layer;
    std::string data;  // compressed
  };

  Extent size;
  std::string format;         // the header, after the size
  std::string palette;        // whole PLTE and tRNS chunks
  std::vector<Image> images;  // the last may be cut short
  bool whole = false;

  [[nodiscard]] std::string as_plain_png(const Image& image) const;
};

inline constexpr std::string_view kPngSignature = "\x89PNG\r\n\x1A\n";

// From after the signature, up to the first damage. Throws InputError.
[[nodiscard]] PngChunks read_png_chunks(ImageInput& input);

}  // namespace ledcade
