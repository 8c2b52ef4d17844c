// A drum pad with a piezo, a rectifier and a bleed resistor. The part's name is its control, and
// each press of that is one strike.
//
//   OUT <-- leaps to 3 V, then halves every 4 ms
//
// As a logic level it is high while above half the supply. Not modelled: ringing, crosstalk between
// pads, and how hard it is struck.
#pragma once

#include "emu/parts/part.hpp"

namespace ledcade {

class Drum final : public Part, AnalogueSource {
 public:
  static constexpr std::array<std::string_view, 1> kPins{"OUT"};

  Drum(Circuit& circuit, const Wiring& wiring);

  void set_controls(const Controls& controls) override;
  void offer_controls(ControlSet& set) const override;
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  struct State {
    bool pressed = false;
    Time struck_at = kLongAgo;
  };

  [[nodiscard]] int millivolts(Time now) const override;

  Circuit& circuit_;
  Nets::Driver output_;
  Button control_;
  Alarm fall_;
  State state_;
};

}  // namespace ledcade
