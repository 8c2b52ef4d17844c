// The snake machine's link to its FPGA, and through it to the monitor's 32x24 cells.
#pragma once

#include <array>
#include <cstdint>

#include "src/drivers/fpga_watch.hpp"
#include "src/drivers/screen.hpp"

namespace drivers {

class VgaLink final : public Screen {
 public:
  static constexpr games::Size kSize{32, 24};

  void start() override;
  // Both send only what has changed.
  void show(const games::Canvas& canvas) override;
  void show_score(std::uint16_t score);
  // Call it at each tick: it sends everything again to an FPGA that has only now loaded.
  void keep_up();

 private:
  void send_everything() const;

  FpgaWatch watch_{{hal::Port::B, 5}};
  std::array<games::Colour, std::size_t{kSize.width} * kSize.height> shown_{};
  std::uint16_t score_ = 0;
};

}  // namespace drivers
