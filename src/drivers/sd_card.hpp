// An SD card on SPI3 (PB3, PB4, PB5), selected by PA3.
#pragma once

#include "src/hat/fat_reader.hpp"

namespace drivers {

class SdCard final : public hat::Disk {
 public:
  // For each card that is put in. It needs hal::start_delay_timer().
  [[nodiscard]] bool start();
  [[nodiscard]] bool read(std::uint32_t number, hat::Sector& sector) override;

 private:
  [[nodiscard]] bool wake();

  bool counts_blocks_ = false;  // older cards count bytes
};

}  // namespace drivers
