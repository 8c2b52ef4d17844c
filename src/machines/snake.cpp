// The snake machine: four buttons, and a VGA monitor behind an FPGA.

#include "src/drivers/buttons.hpp"
#include "src/drivers/score_store.hpp"
#include "src/drivers/vga_link.hpp"
#include "src/games/classic_snake/classic_snake.hpp"
#include "src/stm32/clock.hpp"
#include "src/stm32/delay.hpp"
#include "src/stm32/stopwatch.hpp"
#include "src/stm32/tick.hpp"

int main() {
  using games::Key;
  using hal::Port;
  static constexpr auto kButtons = std::to_array<drivers::ButtonPin>({{Key::Up, {Port::B, 7}},
                                                                      {Key::Down, {Port::A, 12}},
                                                                      {Key::Left, {Port::B, 6}},
                                                                      {Key::Right, {Port::B, 0}}});
  static drivers::VgaLink screen;
  static drivers::ScoreStore scores;
  static games::Canvas canvas(drivers::VgaLink::kSize, games::Palette::Full);
  static games::ClassicSnake game(scores);

  hal::start_system_clock();
  hal::start_ticks(games::kTicksPerSecond);
  hal::start_delay_timer();
  hal::start_stopwatch();
  drivers::start_buttons(kButtons);
  screen.start();
  while (true) {
    hal::wait_for_tick();
    while (const std::optional<Key> key = drivers::take_press()) game.press(*key);
    screen.keep_up();
    if (!game.tick()) continue;
    game.draw(canvas);
    screen.show(canvas);
    screen.show_score(static_cast<std::uint16_t>(game.score()));
  }
}
