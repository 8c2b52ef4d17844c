#include "emu/media/video/video_encoder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <system_error>

namespace ledcade {
namespace {

// ffmpeg reads either pipe ahead of the other as it likes: the sound by up to a tenth of a second,
// and the frames by its encoder's delay. Shorter queues could leave each side waiting for the
// other.
constexpr std::size_t kFewestFramesWaiting = 12;
constexpr std::size_t kMostSoundsWaiting = 3600;
constexpr std::size_t kMostBytesWaiting = 64 << 20;

}  // namespace

VideoEncoder::VideoEncoder(std::filesystem::path path, VideoFormat format, Extent size)
    : path_(std::move(path)) {
  Pipe frames;
  if (format == VideoFormat::Gif) {
    draft_ = scratch_file(path_);
    palette_ = scratch_file(path_);
    ffmpeg_.emplace(ffmpeg::draft_gif(size),
                    std::vector{frames.reading.number(), draft_.number(), palette_.number()});
  } else {
    Pipe sound;
    ffmpeg_.emplace(ffmpeg::make_video(format, size, path_),
                    std::vector{frames.reading.number(), sound.reading.number()});
    sound_.emplace(std::move(sound.writing), kMostSoundsWaiting);
  }
  const std::size_t frame_bytes = sizeof(Rgb) * size.width * size.height;
  frames_.emplace(
      std::move(frames.writing),
      std::max(kFewestFramesWaiting, std::min<std::size_t>(kMostBytesWaiting / frame_bytes, 60)));
}

void VideoEncoder::add_frame(Shot shot) {
  frames_->add([shot = std::move(shot)] { return std::as_bytes(std::span(shot().pixels)); },
               [this] { return cannot_write(); });
}

void VideoEncoder::add_sound(Sound sound) {
  if (sound_)
    sound_->add([sound = std::move(sound)] { return std::as_bytes(std::span(sound)); },
                [this] { return cannot_write(); });
}

// ffmpeg 7 then stops reading one pipe, but does not exit until the other has ended.
bool VideoEncoder::cannot_write() const {
  return ffmpeg::write_error_in(ffmpeg_->output_so_far()).has_value();
}

std::optional<std::string> VideoEncoder::finish() {
  frames_->end();
  if (sound_) sound_->end();
  if (auto trouble = ffmpeg::trouble_in(ffmpeg_->wait())) return trouble;
  if (broken()) return "ffmpeg stopped before the end";
  return draft_.is_open() ? finish_gif() : std::nullopt;
}

std::optional<std::string> VideoEncoder::finish_gif() const {
  const std::vector files{draft_.number(), palette_.number()};
  draft_.rewind();
  palette_.rewind();
  try {
    return ffmpeg::trouble_in(ChildProcess(ffmpeg::finish_gif(path_), files).wait());
  } catch (const std::system_error& error) {
    return fmt::format("ffmpeg does not start: {}", error.code().message());
  }
}

}  // namespace ledcade
