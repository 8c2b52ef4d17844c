// A 128x64 OLED with an SSD1306, on I2C.
#pragma once

#include "src/hat/page.hpp"

namespace drivers {

class Oled {
 public:
  // Sends the lines that have changed. The first call also sets the OLED up.
  void show(const hat::Page& page);

 private:
  hat::Page shown_;
  bool on_ = false;
};

}  // namespace drivers
