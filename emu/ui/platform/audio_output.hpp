#pragma once

#include "emu/media/sound/audio_pacer.hpp"
#include "emu/ui/platform/sdl.hpp"

namespace ledcade::ui {

// The host's audio device. Without one, it is silent.
class AudioOutput : Pinned {
 public:
  AudioOutput();
  ~AudioOutput();

  [[nodiscard]] bool available() const { return device_ != 0; }

  // `volume` is in percent.
  void play(const Sound& sound, double speed, int volume);
  void break_off();

 private:
  void queue(const Sound& sound) const;

  Subsystem subsystem_{SDL_INIT_AUDIO};
  SDL_AudioDeviceID device_ = 0;
  AudioPacer pacer_;
};

}  // namespace ledcade::ui
