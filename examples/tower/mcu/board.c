#include "board.h"

#define REGISTER(address) (*(volatile uint32_t*)(address))
#define RCC_CR REGISTER(0x40021000)
#define RCC_AHB2ENR REGISTER(0x4002104C)
#define RCC_APB2ENR REGISTER(0x40021060)
#define GPIOA_MODER REGISTER(0x48000000)
#define GPIOA_IDR REGISTER(0x48000010)
#define GPIOA_BSRR REGISTER(0x48000018)
#define GPIOB_MODER REGISTER(0x48000400)
#define GPIOB_AFRL REGISTER(0x48000420)
#define SPI1_CR1 REGISTER(0x40013000)
#define SPI1_CR2 REGISTER(0x40013004)
#define SPI1_SR REGISTER(0x40013008)
#define SPI1_DR (*(volatile uint8_t*)0x4001300C)
#define SYSTICK_CTRL REGISTER(0xE000E010)
#define SYSTICK_LOAD REGISTER(0xE000E014)

// Pins of port A.
enum { DC = 0, CS = 1, BUTTON = 5 };
enum { INPUT = 0, OUTPUT = 1, ALTERNATE = 2 };
enum { SLPOUT = 0x11, DISPON = 0x29, CASET = 0x2A, RASET = 0x2B, RAMWR = 0x2C, COLMOD = 0x3A };

static void set_mode(volatile uint32_t* moder, int pin, uint32_t mode) {
  *moder = (*moder & ~(3U << 2 * pin)) | mode << 2 * pin;
}

static void send(uint8_t byte) {
  SPI1_DR = byte;
  while ((SPI1_SR & 1) == 0) {
  }
  (void)SPI1_DR;
}

static void send_pair(int value) {
  send((uint8_t)(value >> 8));
  send((uint8_t)value);
}

// The bytes that follow are its data.
static void command(uint8_t code) {
  GPIOA_BSRR = 1 << CS;
  GPIOA_BSRR = 1 << (16 + CS) | 1 << (16 + DC);
  send(code);
  GPIOA_BSRR = 1 << DC;
}

void start_board(void) {
  RCC_CR = (RCC_CR & ~0xF0U) | 8 << 4 | 1 << 3;  // 16 MHz
  RCC_AHB2ENR |= 3;                              // ports A and B
  RCC_APB2ENR |= 1 << 12;                        // SPI1
  GPIOA_BSRR = 1 << CS;
  set_mode(&GPIOA_MODER, DC, OUTPUT);
  set_mode(&GPIOA_MODER, CS, OUTPUT);
  set_mode(&GPIOA_MODER, BUTTON, INPUT);
  set_mode(&GPIOB_MODER, 3, ALTERNATE);
  set_mode(&GPIOB_MODER, 5, ALTERNATE);
  GPIOB_AFRL |= 5 << 4 * 3 | 5 << 4 * 5;
  SPI1_CR2 = 1 << 12 | 7 << 8;          // single bytes
  SPI1_CR1 = 3 << 8 | 1 << 6 | 1 << 2;  // no select pin, on, 8 MHz, master
  SYSTICK_LOAD = 16000000 / 50 - 1;
  SYSTICK_CTRL = 1 << 2 | 1;

  for (int n = 0; n < 7; ++n) wait_for_tick();  // the LCD's 120 ms from power-on
  command(SLPOUT);
  wait_for_tick();
  command(COLMOD);
  send(5);
  command(DISPON);
}

void wait_for_tick(void) {
  while ((SYSTICK_CTRL & 1 << 16) == 0) {
  }
}

bool button_is_down(void) {
  return (GPIOA_IDR & 1 << BUTTON) == 0;
}

void fill(int x, int y, int width, int height, uint16_t colour) {
  if (width <= 0) return;
  command(CASET);
  send_pair(x);
  send_pair(x + width - 1);
  command(RASET);
  send_pair(y);
  send_pair(y + height - 1);
  command(RAMWR);
  for (int n = 0; n < width * height; ++n) send_pair(colour);
}
