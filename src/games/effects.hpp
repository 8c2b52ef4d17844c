// Drawing that several games share.
#pragma once

#include "src/games/canvas.hpp"

namespace games {

// Rings of light that have spread `radius` from `centre`, with darkness behind them.
void wipe_with_rings(Canvas& canvas, Point centre, int radius);

// Each column hangs on for a moment, and then falls.
void crumble(Canvas& canvas, int ticks);

void turn_red(Canvas& canvas);

// Recolours what is lit in `band`, as a title: a gleam crosses it, or in full colour a rainbow.
void add_gleam(Canvas& canvas, Band band, int ticks);

// In the top right corner.
void draw_spare_lives(Canvas& canvas, int count);

}  // namespace games
