#pragma once

#include "emu/ui/debugger/context.hpp"

namespace ledcade::ui {

// The FPGA's memories in hexadecimal, and as a picture the one that the machine names.
class MemoryPanel {
 public:
  void draw(const Context& context, std::span<const fpga::MemoryView> memories);

 private:
  std::string chosen_;
  bool as_numbers_ = false;
};

}  // namespace ledcade::ui
