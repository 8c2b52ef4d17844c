#pragma once

#include "emu/media/images/png_chunks.hpp"

namespace ledcade {

// Up to the first image that is damaged.
[[nodiscard]] ImageOutcome play_png(const PngChunks& chunks, const FrameVisitor& visit);

}  // namespace ledcade
