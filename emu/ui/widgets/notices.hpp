#pragma once

#include <deque>
#include <string>

#include "emu/ui/widgets/widgets.hpp"

namespace ledcade::ui {

// Short messages in a corner of the window, which go away by themselves.
class Notices {
 public:
  void add(std::string message);
  void draw(Area area);

  [[nodiscard]] bool empty() const { return shown_.empty(); }

 private:
  struct Notice {
    std::string message;
    float seconds_left;
  };

  std::deque<Notice> shown_;
};

}  // namespace ledcade::ui
