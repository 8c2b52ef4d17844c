// A floor slides to and fro until it is dropped, and what overhangs is lost. Reach the top.

#include <stdio.h>

#include "board.h"

enum { FLOORS = 18, STOREY = 8, FIRST_WIDTH = 64, FORGIVEN = 2 };

typedef struct {
  int left, right;
} Floor;

static uint16_t rgb(int red, int green, int blue) {
  return (uint16_t)(red << 11 | green << 6 | blue);
}

static int top_of(int level) {
  return HEIGHT - STOREY * (level + 1);
}

static void draw_sky(int level, int left, int right) {
  fill(left, top_of(level), right - left, STOREY, rgb(7 - level / 3, 3, 12 - level / 2));
}

static void draw_floor(int level, Floor floor) {
  draw_sky(level, 0, floor.left);
  draw_sky(level, floor.right, WIDTH);
  const int width = floor.right - floor.left;
  fill(floor.left, top_of(level), width, 1, rgb(31, 31, 28));
  fill(floor.left, top_of(level) + 1, width, STOREY - 1,
       rgb(4 + level * 3 / 2, 26 - level, 22 - level));
}

static bool was_pressed(void) {
  static bool down = false;
  const bool before = down;
  down = button_is_down();
  return down && !before;
}

static Floor slide(int level, int width) {
  int step = 1 + level / 6;
  for (int left = 0;; left += step) {
    const Floor floor = {left, left + width};
    draw_floor(level, floor);
    wait_for_tick();
    if (was_pressed()) return floor;
    if (left + step < 0 || floor.right + step > WIDTH) step = -step;
  }
}

// Returns how many floors stand.
static int play(void) {
  for (int level = 0; level < HEIGHT / STOREY; ++level) draw_sky(level, 0, WIDTH);
  Floor below = {(WIDTH - FIRST_WIDTH) / 2, (WIDTH + FIRST_WIDTH) / 2};
  draw_floor(0, below);
  for (int level = 1; level < FLOORS; ++level) {
    const Floor dropped = slide(level, below.right - below.left);
    if (dropped.left > below.left + FORGIVEN) below.left = dropped.left;
    if (dropped.right < below.right - FORGIVEN) below.right = dropped.right;
    if (below.left >= below.right) {
      fill(dropped.left, top_of(level), dropped.right - dropped.left, STOREY, rgb(31, 2, 2));
      return level;
    }
    draw_floor(level, below);
  }
  fill((below.left + below.right) / 2, top_of(FLOORS + 1) + 2, 1, 2 * STOREY - 2, rgb(31, 31, 31));
  fill((below.left + below.right) / 2 + 1, top_of(FLOORS + 1) + 2, 9, 6, rgb(31, 26, 0));
  return FLOORS;
}

int main(void) {
  start_board();
  while (true) {
    printf("%d of %d floors\n", play(), FLOORS);
    while (!was_pressed()) wait_for_tick();
  }
}
