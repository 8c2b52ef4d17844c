// A speaker behind a coupling capacitor.
//
//   IN -->| |--> sound
//
// Each edge becomes a band-limited step at its exact time, so no overtone folds back into the
// audible range. Not modelled: the cone's own frequency response.
#pragma once

#include <vector>

#include "emu/parts/part.hpp"

namespace ledcade {

class Speaker final : public Part, NetListener {
 public:
  static constexpr std::size_t kStepLength = 32;  // in samples; the sound lags by half of it

  Speaker(Circuit& circuit, const Wiring& wiring);

  [[nodiscard]] Sound take_sound() override;

  void copy_state(StateCopier& copier) override;

 private:
  struct State {
    std::int64_t next_sample = 0;
    std::array<std::int64_t, kStepLength> slopes{};  // a ring, by sample number
    std::int64_t level = 0;
  };

  void on_samples(NetMask before, std::span<const Sample> samples) override;
  void add_step(Time time, bool rising);
  void render_until(std::int64_t sample);

  Scheduler& scheduler_;
  Net input_;
  Sound rendered_;
  State state_;
};

}  // namespace ledcade
