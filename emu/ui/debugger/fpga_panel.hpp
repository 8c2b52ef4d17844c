#pragma once

#include <array>

#include "emu/fpga/fpga.hpp"
#include "emu/project/rebuilder.hpp"

namespace ledcade::ui {

// The design's signals, found by name.
class FpgaPanel {
 public:
  // `rebuilder` is null unless the design can be built again.
  void draw(const fpga::Fpga& fpga, Rebuilder* rebuilder);

 private:
  std::array<char, 128> filter_{};
};

}  // namespace ledcade::ui
