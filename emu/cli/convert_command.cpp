#include "emu/cli/convert_command.hpp"

#include "emu/core/files.hpp"
#include "emu/core/text.hpp"

namespace ledcade {

void convert_image(const Arguments& arguments, Messages& messages) {
  const std::filesystem::path& output = arguments.animation;
  if (to_lower(output.extension().string()) != ".txt")
    throw InputError(output, "the hat plays only files whose names end in .txt");
  if (std::error_code ignored; equivalent(arguments.image, output, ignored))
    throw InputError(output, "the image and -o name the same file");
  require_writable(output);
  replace_file(output,
               animation_from_image(arguments.image, arguments.conversion, messages.notifier()));
}

}  // namespace ledcade
