// Moves a pen with five buttons, and sends what it draws to the FPGA.

#include <stdbool.h>
#include <stdio.h>

#include "registers.h"

// Pins of port A.
enum { UP = 0, DOWN = 1, LEFT = 3, RIGHT = 4, Z = 5, CE = 11 };
enum { INPUT = 0, OUTPUT = 1, ALTERNATE = 2 };
enum { BLUE = 1, GREEN = 2, RED = 4, WHITE = 7 };
enum { CLOCK_HZ = 4000000, STEPS_PER_SECOND = 15 };

static void set_mode(volatile uint32_t* moder, int pin, uint32_t mode) {
  *moder = (*moder & ~(3U << 2 * pin)) | mode << 2 * pin;
}

static void start_hardware(void) {
  RCC_AHB2ENR |= 3;        // ports A and B
  RCC_APB2ENR |= 1 << 12;  // SPI1
  for (int pin = UP; pin <= Z; ++pin) set_mode(&GPIOA_MODER, pin, INPUT);
  set_mode(&GPIOA_MODER, CE, OUTPUT);
  set_mode(&GPIOB_MODER, 3, ALTERNATE);
  set_mode(&GPIOB_MODER, 5, ALTERNATE);
  GPIOB_AFRL |= 5 << 4 * 3 | 5 << 4 * 5;
  SPI1_CR2 = 15 << 8;                            // 16 bits
  SPI1_CR1 = 3 << 8 | 1 << 6 | 1 << 3 | 1 << 2;  // no select pin, on, 1 MHz, master
  SYSTICK_LOAD = CLOCK_HZ / STEPS_PER_SECOND - 1;
  SYSTICK_CTRL = 1 << 2 | 1;
}

static void paint(int x, int y, int colour) {
  GPIOA_BSRR = 1 << CE;
  SPI1_DR = (uint16_t)(colour << 10 | y << 5 | x);
  while ((SPI1_SR & 1) == 0) {
  }
  (void)SPI1_DR;
  GPIOA_BSRR = 1 << (16 + CE);
}

static bool pressed(int pin) {
  return (GPIOA_IDR & 1 << pin) == 0;
}

static void wait_for_step(void) {
  while ((SYSTICK_CTRL & 1 << 16) == 0) {
  }
}

int main(void) {
  start_hardware();
  for (int n = 0; n < 31; ++n) {
    paint(n, 0, BLUE);
    paint(31, n, BLUE);
    paint(31 - n, 31, BLUE);
    paint(0, 31 - n, BLUE);
  }
  printf("Draw with the arrows\n");

  int x = 16;
  int y = 16;
  int colour = RED;
  bool z_was_down = false;
  while (true) {
    paint(x, y, WHITE);
    wait_for_step();
    paint(x, y, colour);
    x = (x + pressed(RIGHT) - pressed(LEFT)) & 31;
    y = (y + pressed(DOWN) - pressed(UP)) & 31;
    if (pressed(Z) && !z_was_down) colour = (colour + 1) % WHITE;
    z_was_down = pressed(Z);
  }
}
