#include "src/drivers/buttons.hpp"

#include <array>

#include "src/drivers/debouncer.hpp"
#include "src/stm32/cortex.hpp"
#include "src/stm32/delay.hpp"
#include "src/stm32/stopwatch.hpp"

namespace drivers {
namespace {

std::span<const ButtonPin> watched;
std::array<Debouncer, 8> contacts;
// The handlers write, and the main loop reads.
std::array<volatile games::Key, 16> presses{};
volatile unsigned presses_come = 0;
volatile unsigned presses_taken = 0;

void note_press(games::Key key) {
  if (presses_come - presses_taken == presses.size()) return;
  presses[presses_come % presses.size()] = key;
  presses_come = presses_come + 1;
}

void note_edges() {
  for (std::size_t n = 0; n < watched.size(); ++n) {
    const ButtonPin& button = watched[n];
    if (!button.pin.take_interrupt()) continue;
    const std::uint32_t now = hal::microseconds();
    const bool closed = !button.pin.read();
    // If the level is as before, it has been there and back.
    do {
      if (contacts[n].take_edge(now)) note_press(button.key);
    } while (contacts[n].closed() != closed);
  }
}

void settle_contacts() {
  cortex_mask_interrupts(true);
  const std::uint32_t now = hal::microseconds();
  for (std::size_t n = 0; n < watched.size(); ++n) {
    if (contacts[n].settle(now)) note_press(watched[n].key);
  }
  cortex_mask_interrupts(false);
}

}  // namespace

void start_buttons(std::span<const ButtonPin> buttons) {
  constexpr std::uint16_t kRiseMicroseconds = 20;
  watched = buttons;
  for (const ButtonPin& button : buttons) button.pin.make_pulled_up_input();
  hal::sleep_microseconds(kRiseMicroseconds);
  for (std::size_t n = 0; n < buttons.size(); ++n) {
    contacts[n] = Debouncer(!buttons[n].pin.read(), hal::microseconds());
    buttons[n].pin.interrupt_on_edges();
  }
}

std::optional<games::Key> take_press() {
  if (presses_taken == presses_come) settle_contacts();
  if (presses_taken == presses_come) return std::nullopt;
  const games::Key key = presses[presses_taken % presses.size()];
  presses_taken = presses_taken + 1;
  return key;
}

// clang-format off
extern "C" void EXTI0_IRQHandler()     { note_edges(); }
extern "C" void EXTI1_IRQHandler()     { note_edges(); }
extern "C" void EXTI2_IRQHandler()     { note_edges(); }
extern "C" void EXTI3_IRQHandler()     { note_edges(); }
extern "C" void EXTI4_IRQHandler()     { note_edges(); }
extern "C" void EXTI9_5_IRQHandler()   { note_edges(); }
extern "C" void EXTI15_10_IRQHandler() { note_edges(); }
// clang-format on

}  // namespace drivers
