#include "src/drivers/buttons.hpp"

#include <array>

namespace drivers {
namespace {

std::span<const ButtonPin> watched;
// The handlers write, and the main loop reads.
std::array<volatile games::Key, 16> presses{};
volatile unsigned presses_come = 0;
volatile unsigned presses_taken = 0;

void note_presses() {
  for (const ButtonPin& button : watched) {
    if (!button.pin.take_interrupt() || presses_come - presses_taken == presses.size()) continue;
    presses[presses_come % presses.size()] = button.key;
    presses_come = presses_come + 1;
  }
}

}  // namespace

void start_buttons(std::span<const ButtonPin> buttons) {
  watched = buttons;
  for (const ButtonPin& button : buttons) {
    button.pin.make_pulled_up_input();
    button.pin.interrupt_on_fall();
  }
}

std::optional<games::Key> take_press() {
  if (presses_taken == presses_come) return std::nullopt;
  const games::Key key = presses[presses_taken % presses.size()];
  presses_taken = presses_taken + 1;
  return key;
}

// clang-format off
extern "C" void EXTI0_IRQHandler()     { note_presses(); }
extern "C" void EXTI1_IRQHandler()     { note_presses(); }
extern "C" void EXTI2_IRQHandler()     { note_presses(); }
extern "C" void EXTI3_IRQHandler()     { note_presses(); }
extern "C" void EXTI4_IRQHandler()     { note_presses(); }
extern "C" void EXTI9_5_IRQHandler()   { note_presses(); }
extern "C" void EXTI15_10_IRQHandler() { note_presses(); }
// clang-format on

}  // namespace drivers
