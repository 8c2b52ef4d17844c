// The snake machine's link to its FPGA, and through it to the monitor's 32x24 cells.
#pragma once

#include <array>
#include <cstdint>

#include "src/drivers/screen.hpp"

namespace drivers {

class VgaLink final : public Screen {
 public:
  static constexpr games::Size kSize{32, 24};

  void start() override;
  // Both send only what has changed.
  void show(const games::Canvas& canvas) override;
  void show_score(std::uint16_t score);

 private:
  std::array<games::Colour, std::size_t{kSize.width} * kSize.height> shown_{};
  std::uint16_t score_ = 0;
};

}  // namespace drivers
