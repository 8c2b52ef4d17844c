// The maze's pictures and effects, none of which touch its rules.
#pragma once

#include "src/games/canvas.hpp"

namespace games {

void draw_maze_preview(Canvas& canvas, int ticks);
void draw_maze_title(Canvas& canvas, int ticks);

// Rings of light that have spread `radius` from `centre`, with darkness behind them.
void wipe_with_rings(Canvas& canvas, Point centre, int radius);

// Each column hangs on for a moment, and then falls.
void crumble(Canvas& canvas, int ticks);

}  // namespace games
