// The cabinet: a Nunchuk, a 32x16 red/green matrix behind an FPGA, and a speaker.

#include "src/drivers/matrix_link.hpp"
#include "src/drivers/nunchuk.hpp"
#include "src/drivers/score_store.hpp"
#include "src/games/arcade.hpp"
#include "src/games/game_flow.hpp"
#include "src/games/maze/maze.hpp"
#include "src/games/test_screen.hpp"
#include "src/stm32/clock.hpp"
#include "src/stm32/delay.hpp"
#include "src/stm32/i2c.hpp"
#include "src/stm32/tick.hpp"
#include "src/stm32/tone.hpp"
#include "src/stm32/usart.hpp"

namespace {

drivers::MatrixLink matrix;
drivers::Nunchuk nunchuk;
drivers::ScoreStore scores;

games::Canvas canvas(drivers::MatrixLink::kSize);
games::Maze maze;
games::GameFlow maze_flow(maze, scores);
games::TestScreen test_screen;
const std::array<games::Program*, 2> programs{&maze_flow, &test_screen};
games::Arcade arcade(programs);

}  // namespace

int main() {
  hal::start_system_clock();
  hal::start_ticks(games::kTicksPerSecond);
  hal::start_clock_output();
  hal::start_console();
  hal::start_delay_timer();
  hal::start_i2c();
  hal::start_tone_output();
  matrix.start();

  while (true) {
    hal::wait_for_tick();
    arcade.tick(nunchuk.poll(), canvas);
    hal::set_tone(arcade.tone());
    matrix.show(canvas);
  }
}
