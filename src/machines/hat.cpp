// The hat: animations from an SD card to an FPGA, with a menu on an OLED.

#include "src/drivers/buttons.hpp"
#include "src/drivers/hat_link.hpp"
#include "src/drivers/hat_sensors.hpp"
#include "src/drivers/oled.hpp"
#include "src/drivers/sd_card.hpp"
#include "src/hat/player.hpp"
#include "src/stm32/clock.hpp"
#include "src/stm32/delay.hpp"
#include "src/stm32/i2c.hpp"
#include "src/stm32/stopwatch.hpp"
#include "src/stm32/tick.hpp"
#include "src/stm32/usart.hpp"

namespace {

using games::Key;
using hal::Port;

// The slot's switch closes like a button, so even the quickest change of cards is noticed.
constexpr hal::Pin kCardDetect(Port::A, 4);
constexpr Key kCardInserted = Key::C;
constexpr auto kSwitches = std::to_array<drivers::ButtonPin>({{Key::Up, {Port::B, 0}},
                                                              {Key::Down, {Port::B, 1}},
                                                              {Key::Left, {Port::B, 6}},
                                                              {Key::Right, {Port::A, 11}},
                                                              {Key::Z, {Port::A, 10}},
                                                              {kCardInserted, kCardDetect}});

constexpr unsigned kTicksPerLook = 10;
// The OLED must be left alone for 100 ms, until its supply has settled.
constexpr unsigned kTicksToSettle = kTicksPerLook;

drivers::SdCard card;
drivers::HatLink fpga_link;
drivers::Oled oled;
hat::Player player(card, fpga_link, hal::print);
hat::Page page;

// True if there were any.
bool take_presses() {
  bool pressed = false;
  while (const std::optional<Key> key = drivers::take_press()) {
    pressed = true;
    if (key == kCardInserted) {
      player.card_inserted(card.start(), false);
    } else {
      player.press(*key);
    }
  }
  return pressed;
}

}  // namespace

int main() {
  hal::start_system_clock();
  hal::start_ticks(drivers::HatLink::kTicksPerSecond);
  hal::start_console();
  hal::start_delay_timer();
  hal::start_stopwatch();
  hal::start_i2c();
  fpga_link.start();
  drivers::start_buttons(kSwitches);
  drivers::start_hat_sensors();
  if (!kCardDetect.read()) player.card_inserted(card.start(), true);

  int millivolts = 0;
  bool card_was_out = false;
  for (unsigned tick = 0;; ++tick) {
    hal::wait_for_tick();
    const bool pressed = take_presses();
    if (fpga_link.fpga_has_just_loaded()) player.reload_fpga();
    if (tick % kTicksPerLook == 0) {
      // A card that is only out for a moment is worth no message.
      const bool card_is_out = kCardDetect.read();
      if (card_is_out && card_was_out) player.card_removed();
      card_was_out = card_is_out;
      const games::Point tilt = drivers::read_tilt();
      player.tick(tilt.x, tilt.y);
      millivolts = drivers::battery_millivolts();
    } else if (!pressed) {
      continue;
    }
    if (tick < kTicksToSettle) continue;
    // At power-up they may not have been awake.
    if (tick == kTicksToSettle) drivers::start_hat_sensors();
    player.draw(page, millivolts);
    oled.show(page);
  }
}
