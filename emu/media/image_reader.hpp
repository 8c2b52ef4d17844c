// GIF and PNG files, a frame at a time.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <vector>

#include "emu/media/led_layout.hpp"

namespace ledcade {

using Rgba = std::array<std::uint8_t, 4>;

struct ImageFrame {
  Extent size;
  std::vector<Rgba> pixels;
  int milliseconds = 0;  // 0 in a PNG
};

// By its first bytes; false if it cannot be read.
[[nodiscard]] bool is_image(const std::filesystem::path& path);
// Throws InputError.
void read_image_frames(const std::filesystem::path& path,
                       const std::function<void(const ImageFrame&)>& visit);

}  // namespace ledcade
