#include "emu/media/video/ffmpeg.hpp"

#include <fmt/core.h>

#include <cstring>
#include <system_error>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"
#include "emu/parts/sound.hpp"

namespace ledcade::ffmpeg {
namespace {

constexpr std::string_view kHowToInstall = "on Debian or Ubuntu: sudo apt install ffmpeg";
constexpr std::size_t kLongestComplaint = 300;

struct Recipe {
  std::string_view encoders;
  std::string_view options;
};

constexpr Recipe recipe_of(VideoFormat format) {
  switch (format) {
    case VideoFormat::Mp4:
      return {
          "libx264 aac",
          "-c:v libx264 -preset veryfast -crf 18 -c:a aac -b:a 128k -movflags +faststart -f mp4"};
    case VideoFormat::WebM:
      return {"libvpx-vp9 libopus",
              "-c:v libvpx-vp9 -deadline realtime -cpu-used 7 -row-mt 1 -crf 22 -b:v 0 -c:a "
              "libopus -b:a 96k -f webm"};
    default: return {"qtrle png gif", "-gifflags +offsetting+transdiff -f gif"};
  }
}

// Only for options of our own: a file's name is never split.
CommandLine with_options(const std::string& options) {
  CommandLine command{"ffmpeg", "-nostdin", "-loglevel", "error", "-xerror", "-y"};
  for (const std::string_view word : split_words(options)) command.emplace_back(word);
  return command;
}

// The prefix keeps a colon or a leading dash from meaning anything.
CommandLine writing(CommandLine command, const std::filesystem::path& output) {
  command.push_back("file:" + output.string());
  return command;
}

std::string frame_input(VideoFormat format, Extent size) {
  return fmt::format(
      "-probesize 32 -thread_queue_size 2 -f rawvideo -pixel_format rgb24 -video_size {}x{} "
      "-framerate {} -i pipe:3",
      size.width, size.height, frame_rate_of(format));
}

}  // namespace

void require(VideoFormat format) {
  ChildProcess::Outcome listed;
  try {
    listed = ChildProcess(with_options("-encoders")).wait();
  } catch (const std::system_error& error) {
    throw RunError(fmt::format("recording needs the ffmpeg program, which {}; install it ({})",
                               error.code() == std::errc::no_such_file_or_directory
                                   ? "is not on PATH"
                                   : "does not start: " + error.code().message(),
                               kHowToInstall));
  }
  if (const std::optional<std::string> trouble = trouble_in(listed)) {
    throw RunError(fmt::format("{}; recording needs one that works ({})", *trouble, kHowToInstall));
  }
  for (const std::string_view encoder : split_words(recipe_of(format).encoders)) {
    if (listed.output.find(fmt::format(" {} ", encoder)) != std::string::npos) continue;
    throw RunError(
        fmt::format("this ffmpeg lacks the {} encoder, which .{} needs; choose another format, or "
                    "install a full one ({})",
                    encoder, name_of(format), kHowToInstall));
  }
}

// yuv420p needs even sides. Without the BT.709 tags, players would guess the colours.
CommandLine make_video(VideoFormat format, Extent size, const std::filesystem::path& output) {
  const bool even = size.width % 2 == 0 && size.height % 2 == 0;
  return writing(with_options(fmt::format(
                     "{} -probesize 32 -f s16le -ar {} -ac 1 -i pipe:4 -vf "
                     "{}scale=out_color_matrix=bt709:out_range=tv:flags=bilinear,format=yuv420p "
                     "-color_range tv -colorspace bt709 -color_primaries bt709 -color_trc bt709 {}",
                     frame_input(format, size), kSampleRate,
                     even ? "" : "pad=ceil(iw/2)*2:ceil(ih/2)*2,", recipe_of(format).options)),
                 output);
}

CommandLine draft_gif(Extent size) {
  return with_options(
      frame_input(VideoFormat::Gif, size) +
      " -filter_complex split[frames][all];[all]mpdecimate=hi=0:lo=0,palettegen[palette]"
      " -map [frames] -c:v qtrle -g 1000000 -f mov file:/dev/fd/4 -map [palette] -c:v png -f "
      "image2pipe "
      "pipe:5");
}

CommandLine finish_gif(const std::filesystem::path& output) {
  return writing(
      with_options(fmt::format("-f mov -i file:/dev/fd/3 -f png_pipe -i pipe:4 -filter_complex "
                               "paletteuse=dither=none:diff_mode=rectangle {}",
                               recipe_of(VideoFormat::Gif).options)),
      output);
}

std::optional<std::string> write_error_in(std::string_view output) {
  for (const int error : {ENOSPC, EDQUOT, EFBIG, EIO}) {
    if (output.find(std::strerror(error)) != std::string_view::npos) return std::strerror(error);
  }
  return std::nullopt;
}

std::optional<std::string> trouble_in(const ChildProcess::Outcome& outcome) {
  if (outcome.signal != 0)
    return fmt::format("ffmpeg was stopped by a signal ({})", outcome.signal_name());
  // Some versions report a failed write, and exit with 0.
  if (auto error = write_error_in(outcome.output)) return error;
  if (outcome.status == 0) return std::nullopt;
  const std::string_view said = trim(outcome.output);
  return fmt::format("ffmpeg failed with status {}{}{}", outcome.status, said.empty() ? "" : ": ",
                     said.substr(0, std::min(said.find('\n'), kLongestComplaint)));
}

}  // namespace ledcade::ffmpeg
