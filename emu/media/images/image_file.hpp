#pragma once

#include <filesystem>

#include "emu/parts/picture.hpp"

namespace ledcade {

// Throws InputError unless the name ends in .png or .ppm.
void require_image_name(const std::filesystem::path& path);

// As PNG or binary PPM, by the name. Throws RunError.
void write_image(const std::filesystem::path& path, const Picture& picture);

}  // namespace ledcade
