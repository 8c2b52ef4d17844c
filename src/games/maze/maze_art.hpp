// The maze's pictures, none of which touch its rules.
#pragma once

#include "src/games/canvas.hpp"
#include "src/games/maze/labyrinth.hpp"

namespace games {

// `pitch` is the pixels from cell to cell, a wall included.
void draw_walls(Canvas& canvas, const Labyrinth& labyrinth, Point corner, int pitch);

// As many as fit, each with a runner.
void draw_sample_mazes(Canvas& canvas, Band band, int ticks);
void draw_maze_title(Canvas& canvas, int ticks);

}  // namespace games
