// Plays the maze as a person does, from the LEDs alone: green walls, a red player, and a gap in
// the right wall.
#pragma once

#include <optional>

#include "emu/parts/controls.hpp"
#include "tests/support/screen.hpp"

namespace ledcade::test {

struct MazeSight {
  int corridor;             // its width in LEDs
  std::vector<Button> way;  // a move for each LED, from the player to outside
};

// Nothing if the screen shows no maze with a red player and a way out.
[[nodiscard]] std::optional<MazeSight> look_at_maze(const Screen& screen);

}  // namespace ledcade::test
