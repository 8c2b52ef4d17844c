// Puts a machine's warnings in time order, which the FPGA's lag would upset, and its console's text
// among them.
#pragma once

#include <map>
#include <utility>
#include <variant>

#include "emu/run/messages.hpp"
#include "emu/run/observer.hpp"

namespace ledcade {

class TimedMessages final : public Observer {
 public:
  explicit TimedMessages(Messages& messages) : messages_(messages) {}

  void on_warning(const Warning& warning) override { held_.emplace(warning.time, warning); }
  // At once if it can be, as someone may be stepping through the firmware.
  void on_console(Time time, char character) override {
    if (held_.empty()) {
      messages_.print(character);
    } else {
      held_.emplace(time, character);
    }
  }
  void on_rtl_output(const std::string& text) override { messages_.print_result(text); }
  // By now every chip has caught up.
  void on_stretch_ended(Time /*at*/) override {
    for (const auto& [time, message] : std::exchange(held_, {})) {
      if (const auto* warning = std::get_if<Warning>(&message)) {
        messages_.warn(*warning);
      } else {
        messages_.print(std::get<char>(message));
      }
    }
  }

 private:
  Messages& messages_;
  std::multimap<Time, std::variant<Warning, char>> held_;
};

}  // namespace ledcade
