// The cabinet's link to its FPGA, and through it to the 32x16 matrix.
#pragma once

#include <array>
#include <cstdint>

#include "src/drivers/screen.hpp"

namespace drivers {

class MatrixLink final : public Screen {
 public:
  static constexpr games::Size kSize{32, 16};

  // Also gives the FPGA its clock.
  void start() override;

  // Sends the groups of four LEDs that differ from what the matrix shows; all of them to an FPGA
  // that has only now loaded.
  void show(const games::Canvas& canvas) override;

 private:
  void set_up_matrix();

  bool fpga_found_ = false;
  // Red and green, by the low seven bits of a word.
  std::array<std::uint8_t, 128> shown_{};
};

}  // namespace drivers
