// One video of a run, in emulated time. Each frame of the run gives the picture at its end and the
// sound within it, so the two cannot drift. A replay of what has been recorded adds nothing, and a
// leap to any other moment is a cut.
#pragma once

#include "emu/run/camera.hpp"

namespace ledcade {

class Recording final : FrameTap, Pinned {
 public:
  static constexpr std::int64_t kMostSlowdown = 10'000'000;

  // Starts at the run's next frame. Slowed down, it is silent. Throws std::system_error.
  Recording(Runner& runner, Camera camera, const std::filesystem::path& path,
            std::int64_t slowdown);
  ~Recording() { runner_.set_tap(nullptr); }

  // Completes the frame that is under way, and hands over the file for finishing.
  [[nodiscard]] std::unique_ptr<VideoEncoder> stop();

  [[nodiscard]] const VideoEncoder& encoder() const { return *encoder_; }
  [[nodiscard]] Time length() const { return duration_of(shots_, kFramesPerSecond); }

 private:
  [[nodiscard]] Time next_stop(Time now) const override;
  void take(Time from, const Sound& sound) override;
  void start_afresh() override;
  void add_in_step(const Sound& sound);
  void cut_to(Time time);
  void shoot(bool last);

  Runner& runner_;
  Camera camera_;
  int frame_rate_;
  std::int64_t slowdown_;
  std::unique_ptr<VideoEncoder> encoder_;
  Clock shutter_;
  Time recorded_until_ = 0;
  Sound early_;  // that the firmware played ahead of its picture
  Sound sound_;  // of the frame under way
  std::int64_t shots_ = 0;
  std::int64_t frames_ = 0;  // fewer than the shots in a GIF
};

}  // namespace ledcade
