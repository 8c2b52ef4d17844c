// Plays a run in the host's time: the hands go in, and the sound comes out.
#pragma once

#include <chrono>

#include "emu/debug/debugger.hpp"
#include "emu/run/pace.hpp"
#include "emu/ui/audio_output.hpp"
#include "emu/ui/hands.hpp"

namespace ledcade::ui {

using HostClock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

// In times real time, over about the last second of running.
struct MeasuredSpeed {
  double reached = 0;
  double possible = 0;  // if the host did nothing else
};

class Player : Pinned {
 public:
  // Below this speed, it may skip ahead to just before a bus next moves.
  static constexpr double kSlowMotion = 0.01;

  Player(Debugger& debugger, double speed, Time end);
  ~Player();

  // Runs as far as the host's clock has come, or as far as it can in a frame's time. It pauses at a
  // stop. While it is paused, it runs only for a step.
  std::optional<Stop> advance(int volume);
  void reset();

  [[nodiscard]] bool paused() const { return paused_; }
  [[nodiscard]] bool resting() const { return paused_ && !debugger_.stepping(); }
  // Also calls off a step.
  void set_paused(bool paused);
  [[nodiscard]] bool ended() const;
  [[nodiscard]] MeasuredSpeed measured() const { return measured_; }
  // The speed that it reaches, if that is short of the one asked for.
  [[nodiscard]] std::optional<double> shortfall() const;
  [[nodiscard]] bool has_audio() const { return audio_.available(); }

  [[nodiscard]] Pace& pace() { return pace_; }
  [[nodiscard]] const Pace& pace() const { return pace_; }
  [[nodiscard]] Hands& hands() { return hands_; }

  bool skip_quiet = true;

 private:
  struct Tally {
    double host_seconds = 0;
    double working_seconds = 0;
    double emulated_seconds = 0;
    double wanted_seconds = 0;
  };

  [[nodiscard]] Time next_target(std::optional<double> host_seconds);
  void measure(const Tally& turn);

  Debugger& debugger_;
  Runner& runner_;
  Time end_;
  Pace pace_;
  Hands hands_;
  AudioOutput audio_;
  Sound sound_;
  bool paused_ = false;
  std::optional<HostClock::time_point> last_advance_;
  Tally tally_;
  MeasuredSpeed measured_;
  int short_seconds_ = 0;
};

}  // namespace ledcade::ui
