// The rhythm machine's ten wires to its FPGA. The beat clock drives beatCLK.
#pragma once

#include "src/drivers/fpga_watch.hpp"
#include "src/games/rhythm/rhythm.hpp"

namespace drivers {

class RhythmLink {
 public:
  using Outputs = games::Rhythm::Outputs;

  // After hal::start_delay_timer().
  static void start();
  static void set_wires(const Outputs& outputs);
  // In the middle of each step. It also fills the lanes of an FPGA that has only now loaded.
  void plan_next_step(const Outputs& outputs);

 private:
  // Low for the first seconds of any run.
  static constexpr hal::Pin kGameOverPin{hal::Port::A, 8};

  FpgaWatch watch_{kGameOverPin};
  Outputs this_step_;
  std::uint32_t microseconds_ = 0;
  bool stepped_ = false;
  std::array<std::uint32_t, 2> lanes_{};  // as the FPGA should have them; bit 0 is the top
};

}  // namespace drivers
