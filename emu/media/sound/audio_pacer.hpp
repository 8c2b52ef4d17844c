// Fits emulated sound to an audio device, whose clock never quite agrees with the host's. It
// stretches the sound by up to half a percent, too little to hear, so that the device's queue
// neither runs dry (a crackle) nor grows (a drift).
#pragma once

#include <array>

#include "emu/parts/sound.hpp"

namespace ledcade {

class AudioPacer {
 public:
  // Of the queue just before it is fed.
  static constexpr std::size_t kTargetLength = kSampleRate * 40 / 1000;

  // What to add to a queue that holds `queued` samples. `speed` is that of emulated time, and
  // `gain` is from 0 to 1.
  [[nodiscard]] Sound feed(const Sound& sound, std::size_t queued, double speed, float gain);

  // What to add when the sound breaks off, so that it ends with no click.
  [[nodiscard]] Sound fade_out();

 private:
  void resample(const Sound& sound, double step, float gain, Sound& out);

  bool playing_ = false;
  double average_length_ = 0;
  double position_ = 0;  // between recent_[1] and recent_[2]
  float gain_ = 0;
  std::array<float, 4> recent_{};
};

}  // namespace ledcade
