#pragma once

#include "emu/ui/debugger/context.hpp"
#include "emu/ui/input/commands.hpp"

namespace ledcade::ui {

// Run control, the speed, and the box that sends a word.
class Toolbar {
 public:
  [[nodiscard]] Command draw(Context& context);

 private:
  void draw_send_box(Context& context);

  std::array<char, 256> word_{};
};

}  // namespace ledcade::ui
