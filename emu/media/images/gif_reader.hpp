#pragma once

#include "emu/media/images/gif_blocks.hpp"
#include "emu/media/images/image_canvas.hpp"

namespace ledcade {

// Up to the first image that is damaged.
[[nodiscard]] ImageOutcome play_gif(const GifBlocks& blocks, const FrameVisitor& visit);

}  // namespace ledcade
