// GIF and PNG files, a frame at a time.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <vector>

#include "emu/core/error.hpp"
#include "emu/media/drawing/led_layout.hpp"

namespace ledcade {

using Rgba = std::array<std::uint8_t, 4>;

struct ImageFrame {
  Extent size;
  std::vector<Rgba> pixels;
  int milliseconds = 0;  // 0 in a still PNG
};

using FrameVisitor = std::function<void(const ImageFrame&)>;

// By its first bytes; false if it cannot be read.
[[nodiscard]] bool is_image(const std::filesystem::path& path);
// Of a file that is damaged or cut short, it gives the whole frames before that, and says so.
// Throws InputError if there are none.
void read_image_frames(const std::filesystem::path& path, const FrameVisitor& visit,
                       const Notify& notify);

}  // namespace ledcade
