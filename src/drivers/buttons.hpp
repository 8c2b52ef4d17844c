// Buttons to ground that raise interrupts, so that no press is lost. They may bounce.
#pragma once

#include <optional>
#include <span>

#include "src/games/input.hpp"
#include "src/stm32/gpio.hpp"

namespace drivers {

struct ButtonPin {
  games::Key key;
  hal::Pin pin;
};

// It needs hal::start_delay_timer() and hal::start_stopwatch().
// Eight at most; they must last, and their pins' numbers differ.
void start_buttons(std::span<const ButtonPin> buttons);
// The oldest press that has not been taken.
[[nodiscard]] std::optional<games::Key> take_press();

}  // namespace drivers
