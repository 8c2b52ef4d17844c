// The hat's four wires to its FPGA. SPI1 makes LOAD and SDI, at 1.25 MHz.
#pragma once

#include "src/drivers/fpga_watch.hpp"
#include "src/hat/playback.hpp"

namespace drivers {

class HatLink final : public hat::Link {
 public:
  // Of hal::start_ticks(), which its clock counts.
  static constexpr std::uint32_t kTicksPerSecond = 100;

  void start();
  // Call it at each tick. If so, the FPGA lacks what was sent.
  [[nodiscard]] bool fpga_has_just_loaded() {
    return watch_.has_just_loaded(1000 * milliseconds());
  }
  void clear() override;
  void send(const hat::Frame& frame) override;
  void enable(bool playing) override;
  [[nodiscard]] std::uint32_t milliseconds() const override;

 private:
  static constexpr hal::Pin kDataPin{hal::Port::A, 7};

  FpgaWatch watch_{kDataPin};
};

}  // namespace drivers
