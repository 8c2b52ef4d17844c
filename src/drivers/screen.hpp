#pragma once

#include "src/games/canvas.hpp"

namespace drivers {

// A machine's display, behind its FPGA.
class Screen {
 public:
  virtual void start() = 0;
  virtual void show(const games::Canvas& canvas) = 0;

 protected:
  ~Screen() = default;
};

}  // namespace drivers
