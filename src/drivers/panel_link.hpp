// The panel machine's link to its FPGA, and through it to the 32x32 RGB panel.
#pragma once

#include "src/drivers/screen.hpp"

namespace drivers {

class PanelLink final : public Screen {
 public:
  static constexpr games::Size kSize{32, 32};

  void start() override;
  // Sends the whole frame by DMA, and asks for the swap.
  void show(const games::Canvas& canvas) override;

 private:
  bool fpga_found_ = false;
  // The first pixel's place, 0, and then the pixels.
  std::array<std::uint16_t, 1 + std::size_t{kSize.width} * kSize.height> words_{};
};

}  // namespace drivers
