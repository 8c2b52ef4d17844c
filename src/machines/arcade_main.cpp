#include "src/machines/arcade_main.hpp"

#include "src/drivers/nunchuk.hpp"
#include "src/drivers/score_store.hpp"
#include "src/games/bricks/bricks.hpp"
#include "src/games/game_flow.hpp"
#include "src/games/invaders/invaders.hpp"
#include "src/games/maze/maze.hpp"
#include "src/games/maze3d/maze3d.hpp"
#include "src/games/snake/snake.hpp"
#include "src/games/test_screen.hpp"
#include "src/stm32/clock.hpp"
#include "src/stm32/delay.hpp"
#include "src/stm32/flash.hpp"
#include "src/stm32/i2c.hpp"
#include "src/stm32/tick.hpp"
#include "src/stm32/tone.hpp"
#include "src/stm32/usart.hpp"

namespace machines {
namespace {

drivers::Nunchuk nunchuk;
drivers::ScoreStore scores;

template <typename Game>
games::Program* entry() {
  static Game game;
  static games::GameFlow flow(game, scores);
  return &flow;
}

games::TestScreen test_screen;
const auto programs = std::to_array<games::Program*>(
    {entry<games::Maze>(), entry<games::Snake>(), entry<games::Bricks>(), entry<games::Invaders>(),
     entry<games::Maze3d>(), &test_screen});
games::Arcade arcade(programs);

void open_game_from_otp() {
  std::array<char, 8> id{};
  unsigned length = 0;
  while (length < id.size() && (id[length] = hal::read_otp(length)) != '\xFF') ++length;
  if (length > 0) arcade.open({id.data(), length});
}

}  // namespace

void run_arcade(drivers::Screen& screen, games::Canvas& canvas) {
  hal::start_system_clock();
  hal::start_ticks(games::kTicksPerSecond);
  hal::start_console();
  hal::start_delay_timer();
  hal::start_i2c();
  hal::start_tone_output(hal::TonePin::Pa6FromTim16);
  screen.start();
  open_game_from_otp();

  while (true) {
    hal::wait_for_tick();
    arcade.tick(nunchuk.poll(), canvas);
    hal::set_tone(arcade.tone());
    screen.show(canvas);
  }
}

}  // namespace machines
