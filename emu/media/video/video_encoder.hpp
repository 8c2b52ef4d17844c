// A video file that ffmpeg is making. It takes every frame that it is given.
#pragma once

#include "emu/media/video/ffmpeg.hpp"
#include "emu/media/video/pipe_feeder.hpp"
#include "emu/parts/sound.hpp"

namespace ledcade {

// A picture that has been taken, and may be drawn later, on another thread. The result lasts while
// the shot does, and until the next from the same camera is drawn.
using Shot = std::function<const Picture&()>;

class VideoEncoder : Pinned {
 public:
  // Throws std::system_error.
  VideoEncoder(std::filesystem::path path, VideoFormat format, Extent size);

  void add_frame(Shot shot);
  void add_sound(Sound sound);
  // Whether add_frame() would return at once.
  [[nodiscard]] bool has_room() const { return frames_->has_room(); }
  [[nodiscard]] bool broken() const {
    return cannot_write() || frames_->broken() || (sound_ && sound_->broken());
  }

  // Waits until the file is complete. Returns why it is not, if so.
  [[nodiscard]] std::optional<std::string> finish();

 private:
  [[nodiscard]] bool cannot_write() const;
  [[nodiscard]] std::optional<std::string> finish_gif() const;

  std::filesystem::path path_;
  Descriptor draft_;  // of a GIF, with its palette
  Descriptor palette_;
  std::optional<PipeFeeder> frames_;
  std::optional<PipeFeeder> sound_;
  std::optional<ChildProcess> ffmpeg_;  // last, as the feeders may wait for it to go
};

}  // namespace ledcade
