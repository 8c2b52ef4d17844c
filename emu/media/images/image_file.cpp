#include "emu/media/images/image_file.hpp"

#include <fmt/core.h>
#include <stb_image_write.h>

#include "emu/core/error.hpp"
#include "emu/core/files.hpp"
#include "emu/core/text.hpp"

namespace ledcade {
namespace {

static_assert(sizeof(Rgb) == 3);

bool has_extension(const std::filesystem::path& path, std::string_view extension) {
  return to_lower(path.string()).ends_with(extension);
}

void append(void* file, void* bytes, int count) {
  static_cast<OutputFile*>(file)->write(
      {static_cast<char*>(bytes), static_cast<std::size_t>(count)});
}

}  // namespace

void require_image_name(const std::filesystem::path& path) {
  if (!has_extension(path, ".png") && !has_extension(path, ".ppm")) {
    throw InputError(path, "a picture's name must end in .png or .ppm");
  }
}

void write_image(const std::filesystem::path& path, const Picture& picture) {
  OutputFile file(path);
  if (has_extension(path, ".ppm")) {
    file.write(fmt::format("P6\n{} {}\n255\n", picture.width, picture.height));
    file.write({reinterpret_cast<const char*>(picture.pixels.data()), 3 * picture.pixels.size()});
  } else if (stbi_write_png_to_func(append, &file, picture.width, picture.height, 3,
                                    picture.pixels.data(), 3 * picture.width) == 0) {
    throw RunError(fmt::format("{}: there is not enough memory to encode it", path.string()));
  }
  file.close();
}

}  // namespace ledcade
