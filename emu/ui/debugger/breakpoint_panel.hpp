#pragma once

#include "emu/ui/debugger/context.hpp"

namespace ledcade::ui {

class BreakpointPanel {
 public:
  void draw(Context& context);

 private:
  void add(Context& context, std::string_view expression);

  std::array<char, 256> expression_{};
  std::string trouble_;
};

}  // namespace ledcade::ui
