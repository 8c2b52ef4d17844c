// The wires inside the chip by which timers and EXTI lines start each other and the converters.
#pragma once

#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "emu/core/pinned.hpp"

namespace ledcade::stm32 {

enum class Trigger : std::uint8_t {
  // clang-format off
  None, Tim1Out, Tim1SecondOut, Tim1Ch1, Tim1Ch2, Tim1Ch3, Tim1Ch4, Tim2Out, Tim2Ch1, Tim2Ch2,
  Tim6Out, Tim7Out, Tim15Out, Tim16Ch1, Exti9, Exti11, Exti15,
  // clang-format on
};

class Triggers : Pinned {
 public:
  // Says whether it is set up to use that trigger.
  using Listener = std::function<bool(Trigger, bool level)>;

  void listen(Listener listener) { listeners_.push_back(std::move(listener)); }

  // Returns whether anybody uses it.
  bool set(Trigger trigger, bool level) const {
    bool used = false;
    if (trigger == Trigger::None) return used;
    for (const Listener& listener : listeners_) used = listener(trigger, level) || used;
    return used;
  }
  void pulse(Trigger trigger) const {
    set(trigger, true);
    set(trigger, false);
  }
  // For each edge that one of EXTI's lines detects.
  void take_exti_edge(unsigned line) const {
    if (line == 9) pulse(Trigger::Exti9);
    if (line == 11) pulse(Trigger::Exti11);
    if (line == 15) pulse(Trigger::Exti15);
  }

 private:
  std::vector<Listener> listeners_;
};

}  // namespace ledcade::stm32
