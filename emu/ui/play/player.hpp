// Plays a run in the host's time: the player's input goes in, and the sound comes out.
#pragma once

#include <chrono>

#include "emu/core/host_time.hpp"
#include "emu/run/recorder.hpp"
#include "emu/ui/input/player_input.hpp"
#include "emu/ui/platform/audio_output.hpp"
#include "emu/ui/play/transport.hpp"

namespace ledcade::ui {

using HostClock = std::chrono::steady_clock;
class Player final : public Transport {
 public:
  // It falls behind rather than wait for the `recorder`.
  Player(Debugger& debugger, const Recorder& recorder, double speed, Time end);
  ~Player() override;

  // Runs as far as the host's clock has come, or as far as it can in a frame's time. It pauses at a
  // stop. While it is paused, it runs only for a step.
  std::optional<Stop> advance(int volume, int audio_delay);
  void reset();

  void set_paused(bool paused) override;
  [[nodiscard]] bool ended() const;
  [[nodiscard]] MeasuredSpeed measured() const override { return measured_; }
  // The speed that it reaches, if that is short of the one asked for.
  [[nodiscard]] std::optional<double> shortfall() const;
  [[nodiscard]] bool has_audio() const { return audio_.available(); }

  [[nodiscard]] PlayerInput& input() { return input_; }

 private:
  struct Tally {
    double host_seconds = 0;
    double working_seconds = 0;
    double emulated_seconds = 0;
    double wanted_seconds = 0;
  };

  [[nodiscard]] Time next_target(std::optional<double> host_seconds);
  [[nodiscard]] std::optional<Stop> run_slice(Time target, int audio_delay);
  void measure(const Tally& turn);

  Runner& runner_;
  const Recorder& recorder_;
  Time end_;
  Time slice_ = kMillisecond;
  PlayerInput input_;
  AudioOutput audio_;
  Sound sound_;
  std::optional<HostClock::time_point> last_advance_;
  Tally tally_;
  MeasuredSpeed measured_;
  int short_seconds_ = 0;
};

}  // namespace ledcade::ui
