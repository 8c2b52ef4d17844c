// An image file, read only as far as it is needed, and the limits on what it may hold.
#pragma once

#include <string>

#include "emu/core/files.hpp"
#include "emu/media/drawing/led_layout.hpp"

namespace ledcade {

// Everything here throws an InputError that does not name the file.
class ImageInput {
 public:
  explicit ImageInput(const std::filesystem::path& path);

  // Adds the next bytes to `bytes`. False if the file ends first.
  bool append(std::string& bytes, std::size_t count);

 private:
  FileHandle file_;
  std::size_t taken_ = 0;
};

inline constexpr std::size_t kLargestImageFile = std::size_t{256} << 20;

[[nodiscard]] Extent checked_image_size(std::int64_t width, std::int64_t height);
void check_animation_size(std::int64_t frames, std::int64_t pixels);

}  // namespace ledcade
