// An STM32L432KC with a button and an ST7735.
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>
#include <stdint.h>

enum { WIDTH = 128, HEIGHT = 160 };

void start_board(void);
// There are 50 a second.
void wait_for_tick(void);
bool button_is_down(void);
// `colour` has 5 bits of red, 6 of green and 5 of blue.
void fill(int x, int y, int width, int height, uint16_t colour);

#endif
