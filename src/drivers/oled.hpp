// A 128x64 OLED with an SSD1306, on I2C.
#pragma once

#include "src/hat/page.hpp"

namespace drivers {

class Oled {
 public:
  void start();
  // Sends the lines that have changed.
  void show(const hat::Page& page);

 private:
  hat::Page shown_;
};

}  // namespace drivers
