// A trimmer that is turned to the host's audio delay, so that firmware can sound its notes that
// much early.
//
//   OUT <-- 10 mV for each millisecond
#pragma once

#include "emu/parts/part.hpp"

namespace ledcade {

class DelayTrim final : public Part, AnalogueSource {
 public:
  static constexpr std::array<std::string_view, 1> kPins{"OUT"};

  DelayTrim(Circuit& circuit, const Wiring& wiring) {
    circuit.nets.drive_analogue(wiring["OUT"], *this);
  }

  void set_controls(const Controls& controls) override { milliseconds_ = controls.audio_delay; }
  void offer_controls(ControlSet& set) const override { set.delay_trim = true; }
  void copy_state(StateCopier& copier) override { copier.copy(milliseconds_); }

 private:
  [[nodiscard]] int millivolts(Time /*now*/) const override { return 10 * milliseconds_; }

  int milliseconds_ = 0;
};

}  // namespace ledcade
