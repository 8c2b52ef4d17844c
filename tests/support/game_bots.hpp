// Players for the games, who see only the LEDs and move only the Nunchuk.
#pragma once

#include "tests/support/cabinet.hpp"

namespace ledcade::test {

// Each starts once the countdown is over, and plays for about `seconds`.
void play_snake(Cabinet& cabinet, int seconds);
void play_bricks(Cabinet& cabinet, int seconds);
void play_invaders(Cabinet& cabinet, int seconds);
// Stops early once it is out.
void play_maze3d(Cabinet& cabinet, int seconds);

}  // namespace ledcade::test
