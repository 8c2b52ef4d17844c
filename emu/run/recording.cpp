#include "emu/run/recording.hpp"

#include <utility>

namespace ledcade {

Recording::Recording(Runner& runner, Camera camera, const std::filesystem::path& path,
                     std::int64_t slowdown)
    : runner_(runner),
      camera_(std::move(camera)),
      frame_rate_(frame_rate_of(video_format_of(path))),
      slowdown_(slowdown),
      encoder_(std::make_unique<VideoEncoder>(path, video_format_of(path), camera_.size)) {
  start_afresh();
  runner.set_tap(this);
}

std::unique_ptr<VideoEncoder> Recording::stop() {
  runner_.set_tap(nullptr);
  const bool mid_frame = recorded_until_ != shutter_.time_of(shutter_.ticks_by(recorded_until_));
  if (frames_ == 0 || (mid_frame && runner_.now() == recorded_until_)) shoot(true);
  return std::move(encoder_);
}

Time Recording::next_stop(Time now) const {
  return now < recorded_until_ ? recorded_until_ : shutter_.time_of(shutter_.ticks_by(now) + 1);
}

void Recording::take(Time from, const Sound& sound) {
  if (from > recorded_until_) cut_to(from);
  if (from != recorded_until_) return;
  recorded_until_ = runner_.now();
  if (slowdown_ == 1) add_in_step(sound);
  if (recorded_until_ == shutter_.time_of(shutter_.ticks_by(from) + 1)) shoot(false);
}

void Recording::start_afresh() {
  shutter_ = Clock(runner_.frames().time_of(0), kFramesPerSecond * slowdown_);
  cut_to(runner_.now());
}

// A video has no audio delay for early notes to make up for.
void Recording::add_in_step(const Sound& sound) {
  const Control delay = Control::audio_delay();
  const bool leads = std::ranges::count(runner_.machine().controls(), delay) > 0;
  early_.resize(leads ? runner_.replayable().controls().value(delay) * kSampleRate / 1000 : 0);
  early_.insert(early_.end(), sound.begin(), sound.end());
  const auto due = early_.begin() + std::ssize(sound);
  sound_.insert(sound_.end(), early_.begin(), due);
  early_.erase(early_.begin(), due);
}

void Recording::cut_to(Time time) {
  early_.clear();
  recorded_until_ = shutter_.time_of(shutter_.first_tick_from(time));
  sound_.clear();
}

// A GIF leaves out every sixth frame. Shooting at its own rate would catch the firmware drawing.
void Recording::shoot(bool last) {
  ++shots_;
  sound_.resize(kSampleRate / kFramesPerSecond, sound_.empty() ? std::int16_t{0} : sound_.back());
  encoder_->add_sound(std::exchange(sound_, {}));
  if (!last && frames_ >= (shots_ * frame_rate_ + kFramesPerSecond / 2) / kFramesPerSecond) return;
  ++frames_;
  encoder_->add_frame(camera_.shoot());
}

}  // namespace ledcade
