#include "emu/media/images/image_reader.hpp"

#include <fmt/core.h>

#include <fstream>

#include "emu/core/text_file.hpp"
#include "emu/media/images/gif_reader.hpp"
#include "emu/media/images/png_reader.hpp"

namespace ledcade {
namespace {

bool is_gif(std::string_view bytes) {
  return bytes.starts_with("GIF87a") || bytes.starts_with("GIF89a");
}

bool is_png(std::string_view bytes) {
  return bytes.starts_with("\x89PNG");
}

// Returns what the user should know of it.
std::vector<std::string> play_image(ImageInput input, const FrameVisitor& visit) {
  std::string opening;
  input.append(opening, kPngSignature.size());
  ImageOutcome outcome;
  if (is_gif(opening)) {
    outcome = play_gif(read_gif_blocks(input, opening), visit);
  } else if (is_png(opening)) {
    if (opening == kPngSignature) outcome = play_png(read_png_chunks(input), visit);
  } else {
    throw InputError("this is neither a GIF nor a PNG");
  }
  const std::string damage =
      fmt::format("this {} is damaged or cut short", is_gif(opening) ? "GIF" : "PNG");
  if (outcome.frames == 0) throw InputError(damage + ", and has no whole frame");
  std::vector<std::string> remarks;
  if (!outcome.whole) {
    remarks.push_back(outcome.frames == 1 ? damage + "; its one whole frame is kept"
                                          : fmt::format("{}; its {} whole frames are kept", damage,
                                                        outcome.frames));
  }
  if (outcome.cropped)
    remarks.emplace_back("a frame reaches outside the size that the file gives, and is cropped");
  return remarks;
}

}  // namespace

bool is_image(const std::filesystem::path& path) {
  std::string opening(8, '\0');
  std::ifstream(path, std::ios::binary).read(opening.data(), std::ssize(opening));
  return is_gif(opening) || is_png(opening);
}

void read_image_frames(const std::filesystem::path& path, const FrameVisitor& visit,
                       const Notify& notify) {
  require_size_within(path, kLargestImageFile);
  try {
    for (const std::string& remark : play_image(ImageInput(path), visit))
      notify(fmt::format("{}: {}", path.string(), remark));
  } catch (const InputError& error) {
    throw InputError(path, error.what());
  }
}

}  // namespace ledcade
