// The nets over a span of a run. It keeps only what is being looked at, and gets any other part by
// replaying it.
#pragma once

#include "emu/run/runner.hpp"

namespace ledcade {

class Waveform final : public Observer {
 public:
  static constexpr Time kLongestSpan = 2 * kSecond;

  // The first sample, at or before `from`, has the opening levels. Where the nets are very busy or
  // the run's past has been forgotten, it may be later. Valid until the run or the span moves.
  [[nodiscard]] std::span<const Sample> samples(Runner& runner, Time from, Time until,
                                                std::size_t bank = 0);

  // Throws RunError.
  void export_vcd(Runner& runner, Time from, Time until, const std::filesystem::path& path);

  // Frees its memory, and stops following the run.
  void clear();

  void on_samples(std::size_t bank, NetMask before, std::span<const Sample> samples) override;
  void on_power_on() override { clear(); }
  void on_stretch_begun(Time from) override;
  void on_stretch_ended(Time at) override;
  void on_future_dropped(Time /*after*/) override { clear(); }

 private:
  void replay(Runner& runner, Time from, Time until);

  std::vector<std::vector<Sample>> banks_;
  Time from_ = kNever;  // what has been asked for and got
  Time until_ = kLongAgo;
  Time replayed_until_ = kLongAgo;
  bool listening_ = false;
  Time listening_after_ = 0;
};

}  // namespace ledcade
