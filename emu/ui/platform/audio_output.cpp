#include "emu/ui/platform/audio_output.hpp"

namespace ledcade::ui {

AudioOutput::AudioOutput() {
  if (!subsystem_.running()) return;
  SDL_AudioSpec wanted{};
  wanted.freq = kSampleRate;
  wanted.format = AUDIO_S16SYS;
  wanted.channels = 1;
  wanted.samples = 512;
  device_ = SDL_OpenAudioDevice(nullptr, 0, &wanted, nullptr, 0);
  if (available()) SDL_PauseAudioDevice(device_, 0);
}

AudioOutput::~AudioOutput() {
  if (available()) SDL_CloseAudioDevice(device_);
}

void AudioOutput::play(const Sound& sound, double speed, int volume) {
  if (!available() || sound.empty()) return;
  const float share = static_cast<float>(volume) / 100;
  const std::size_t queued = SDL_GetQueuedAudioSize(device_) / sizeof(Sound::value_type);
  queue(pacer_.feed(sound, queued, speed, share * share));  // squared, to suit the ear
}

void AudioOutput::break_off() {
  if (available()) queue(pacer_.fade_out());
}

void AudioOutput::queue(const Sound& sound) const {
  SDL_QueueAudio(device_, sound.data(),
                 static_cast<Uint32>(sound.size() * sizeof(Sound::value_type)));
}

}  // namespace ledcade::ui
