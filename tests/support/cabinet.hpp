#pragma once

#include "emu/machine/built_in.hpp"
#include "emu/run/runner.hpp"
#include "tests/support/maze_bot.hpp"

namespace ledcade::test {

// The cabinet, or the panel machine, with no window, and a player who has only the LEDs and the
// Nunchuk.
class Cabinet {
 public:
  explicit Cabinet(Runner::Setup setup = {}, const std::string& machine = "cabinet");

  [[nodiscard]] Screen screen() const { return screen_of(runner.machine().display()->picture()); }
  void wait_frames(int count);
  void tap(Button button);
  // False if it does not come within `seconds`.
  [[nodiscard]] bool wait_for(const std::function<bool(const Screen&)>& condition, int seconds);
  [[nodiscard]] bool wait_for_text(std::string_view text, int seconds);

  // From the menu to the first round.
  void start_maze();
  // Returns the maze as it first saw it; nothing if the round was not won.
  std::optional<MazeSight> solve_round();

  Messages messages{nullptr};
  Runner runner;
};

}  // namespace ledcade::test
