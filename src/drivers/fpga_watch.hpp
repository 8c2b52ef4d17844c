// Finds when an FPGA with no DONE wire has loaded its bitstream. Until then it pulls its pins up,
// so a line that the MCU empties and lets go of rises; afterwards it stays low.
#pragma once

#include "src/stm32/gpio.hpp"

namespace drivers {

class FpgaWatch {
 public:
  // `line` has no resistor on it, and may be low whenever it is looked at.
  constexpr explicit FpgaWatch(hal::Pin line) : line_(line) {}

  // Before the first word. It needs hal::start_delay_timer().
  void start() { loading_ = is_pulled_up(); }
  // True once, if what was sent so far is lost. Call it often, while the link is idle.
  [[nodiscard]] bool has_just_loaded(std::uint32_t microseconds_since_reset);

 private:
  [[nodiscard]] bool is_pulled_up() const;

  hal::Pin line_;
  bool loading_ = false;
  bool watching_ = true;
};

}  // namespace drivers
