// Reads a GIF's blocks without decoding them, so that one past the limits is refused at once.
#pragma once

#include "emu/media/images/image_input.hpp"

namespace ledcade {

struct GifBlocks {
  Extent size;
  std::string bytes;  // a GIF that giflib takes, of the file's whole images
  bool whole = false;
};

// `opening` is what has been read already. Throws InputError.
[[nodiscard]] GifBlocks read_gif_blocks(ImageInput& input, std::string opening);

}  // namespace ledcade
