// Checks the HT1632C's pins against the limits in its datasheet.
#pragma once

#include <string_view>

#include "emu/core/warnings.hpp"

namespace ledcade::ht1632c {

struct Pins {
  bool selected = false;  // its chip select is low
  bool wr = false;
  bool data = false;
};

// Where a chip's warnings go. The chips of a board share a name, so each mistake is told once.
struct Reporter {
  Warnings& warnings;
  std::string_view name;
};

class TimingCheck {
 public:
  void follow(Time time, Pins before, Pins after, const Reporter& reporter);

 private:
  Time selected_at_ = kLongAgo;
  Time deselected_at_ = kLongAgo;
  Time wr_moved_at_ = kLongAgo;
  Time data_moved_at_ = kLongAgo;
  Time bit_taken_at_ = kLongAgo;
  bool frame_begun_ = false;  // WR has moved since the chip was selected
};

}  // namespace ledcade::ht1632c
