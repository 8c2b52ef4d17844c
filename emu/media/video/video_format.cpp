#include "emu/media/video/video_format.hpp"

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"

namespace ledcade {

std::optional<VideoFormat> parse_video_format(std::string_view name) {
  return find_name<VideoFormat>(kVideoFormatNames, name);
}

VideoFormat video_format_of(const std::filesystem::path& path) {
  const std::string name = path.filename();
  const std::size_t dot = name.rfind('.');
  const auto format =
      dot == std::string::npos ? std::nullopt : parse_video_format(name.substr(dot + 1));
  if (!format) throw InputError(path, "a video's name must end in .mp4, .webm or .gif");
  return *format;
}

}  // namespace ledcade
