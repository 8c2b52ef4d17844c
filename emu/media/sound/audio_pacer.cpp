#include "emu/media/sound/audio_pacer.hpp"

#include <algorithm>

namespace ledcade {
namespace {

constexpr double kMostStretch = 0.005;
constexpr double kSmoothing = 0.02;
// Beyond these, sound is only noise.
constexpr double kSlowestSpeed = 0.25;
constexpr double kFastestSpeed = 4;
constexpr std::size_t kLongestQueue = 5 * AudioPacer::kTargetLength;
constexpr int kFadeSamples = 128;

// Catmull-Rom.
float interpolate(const std::array<float, 4>& p, float t) {
  return p[1] +
         0.5F * t *
             (p[2] - p[0] +
              t * (2 * p[0] - 5 * p[1] + 4 * p[2] - p[3] + t * (3 * (p[1] - p[2]) + p[3] - p[0])));
}

}  // namespace

Sound AudioPacer::feed(const Sound& sound, std::size_t queued, double speed, float gain) {
  if (speed < kSlowestSpeed || speed > kFastestSpeed || queued > kLongestQueue) return fade_out();
  Sound out;
  if (!playing_ || queued == 0) {
    out.resize(kTargetLength - std::min(queued, kTargetLength));
    queued += out.size();
    average_length_ = static_cast<double>(queued);
    gain_ = 0;
    playing_ = true;
  }
  average_length_ += kSmoothing * (static_cast<double>(queued) - average_length_);
  const double excess = std::clamp(3 * (average_length_ / kTargetLength - 1), -1.0, 1.0);
  resample(sound, speed * (1 + kMostStretch * excess), gain, out);
  return out;
}

Sound AudioPacer::fade_out() {
  Sound out;
  for (int left = playing_ ? kFadeSamples : 0; left > 0; --left) {
    out.push_back(static_cast<std::int16_t>(recent_[2] * gain_ * static_cast<float>(left - 1) /
                                            kFadeSamples));
  }
  playing_ = false;
  return out;
}

void AudioPacer::resample(const Sound& sound, double step, float gain, Sound& out) {
  constexpr float kGainStep = 1.0F / kFadeSamples;
  for (const std::int16_t sample : sound) {
    recent_ = {recent_[1], recent_[2], recent_[3], static_cast<float>(sample)};
    while (position_ < 1) {
      gain_ += std::clamp(gain - gain_, -kGainStep, kGainStep);
      out.push_back(
          static_cast<std::int16_t>(gain_ * interpolate(recent_, static_cast<float>(position_))));
      position_ += step;
    }
    position_ -= 1;
  }
}

}  // namespace ledcade
