#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string_view>

namespace ledcade {

enum class VideoFormat : std::uint8_t { Mp4, WebM, Gif };
// Also their files' extensions.
inline constexpr std::array<std::string_view, 3> kVideoFormatNames{"mp4", "webm", "gif"};

[[nodiscard]] constexpr std::string_view name_of(VideoFormat format) {
  return kVideoFormatNames[static_cast<std::size_t>(format)];
}

// A GIF counts its delays in hundredths of a second.
[[nodiscard]] constexpr int frame_rate_of(VideoFormat format) {
  return format == VideoFormat::Gif ? 50 : 60;
}

[[nodiscard]] std::optional<VideoFormat> parse_video_format(std::string_view name);
// By the name's ending. Throws InputError.
[[nodiscard]] VideoFormat video_format_of(const std::filesystem::path& path);

}  // namespace ledcade
