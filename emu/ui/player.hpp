// Plays a run in the host's time: the hands go in, and the sound comes out.
#pragma once

#include <chrono>

#include "emu/run/pace.hpp"
#include "emu/run/runner.hpp"
#include "emu/ui/audio_output.hpp"
#include "emu/ui/hands.hpp"

namespace ledcade::ui {

using HostClock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

class Player : Pinned {
 public:
  Player(Runner& runner, double speed, Time end);
  ~Player();

  // Runs as far as the host's clock has come, or as far as it can in a frame's time.
  void advance(int volume);

  [[nodiscard]] bool paused() const { return paused_; }
  void set_paused(bool paused);
  [[nodiscard]] bool ended() const { return runner_.now() >= end_; }
  // The speed that it reaches, if that is short of the one asked for.
  [[nodiscard]] std::optional<double> shortfall() const { return shortfall_; }
  [[nodiscard]] bool has_audio() const { return audio_.available(); }

  [[nodiscard]] Pace& pace() { return pace_; }
  [[nodiscard]] const Pace& pace() const { return pace_; }
  [[nodiscard]] Hands& hands() { return hands_; }

 private:
  void pass_hands();
  void measure(double host_seconds, Time emulated);

  Runner& runner_;
  Time end_;
  Pace pace_;
  Hands hands_;
  Controls passed_;
  AudioOutput audio_;
  Sound sound_;
  bool paused_ = false;
  std::optional<HostClock::time_point> last_advance_;
  double measured_host_seconds_ = 0;
  double measured_real_seconds_ = 0;  // what the emulated time would take at the speed asked for
  bool was_short_ = false;
  std::optional<double> shortfall_;
};

}  // namespace ledcade::ui
