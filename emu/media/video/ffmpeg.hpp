// All that ledcade knows of the ffmpeg program: its command lines and its failures.
#pragma once

#include "emu/host/child_process.hpp"
#include "emu/media/drawing/led_layout.hpp"
#include "emu/media/video/video_format.hpp"

namespace ledcade::ffmpeg {

// Throws RunError, which says what to install, unless there is one that can make this format.
void require(VideoFormat format);

// Reads RGB frames from descriptor 3 and sound from 4.
[[nodiscard]] CommandLine make_video(VideoFormat format, Extent size,
                                     const std::filesystem::path& output);

// A GIF's palette depends on all its frames, which ffmpeg would hold in memory. So the first pass
// reads them from descriptor 3, and writes them without loss to 4 and the palette to 5.
[[nodiscard]] CommandLine draft_gif(Extent size);
// Reads that draft from descriptor 3 and the palette from 4.
[[nodiscard]] CommandLine finish_gif(const std::filesystem::path& output);

// Why it failed, if it did.
[[nodiscard]] std::optional<std::string> trouble_in(const ChildProcess::Outcome& outcome);
[[nodiscard]] std::optional<std::string> write_error_in(std::string_view output);

}  // namespace ledcade::ffmpeg
