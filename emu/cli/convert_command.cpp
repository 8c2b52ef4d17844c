#include "emu/cli/convert_command.hpp"

#include "emu/core/file_claims.hpp"
#include "emu/core/files.hpp"
#include "emu/core/text.hpp"

namespace ledcade {

void convert_image(const Arguments& arguments, Messages& messages) {
  const std::filesystem::path& output = arguments.animation;
  std::error_code ignored;
  if (to_lower(output.extension().string()) != ".txt" && !is_other(output, ignored))
    throw InputError(output, "the hat plays only files whose names end in .txt");
  FileClaims claims;
  claims.read("the image", arguments.image);
  claims.write("-o", output);
  require_writable(output);
  replace_file(output,
               animation_from_image(arguments.image, arguments.conversion, messages.notifier()));
}

}  // namespace ledcade
