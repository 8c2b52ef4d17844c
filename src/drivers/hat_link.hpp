// The hat's four wires to its FPGA. SPI1 makes LOAD and SDI, at 1.25 MHz.
#pragma once

#include "src/hat/playback.hpp"

namespace drivers {

class HatLink final : public hat::Link {
 public:
  // Of hal::start_ticks(), which its clock counts.
  static constexpr std::uint32_t kTicksPerSecond = 100;

  static void start();
  void clear() override;
  void send(const hat::Frame& frame) override;
  void enable(bool playing) override;
  [[nodiscard]] std::uint32_t milliseconds() const override;
};

}  // namespace drivers
