// Counts seconds and hundredths on a TM1637, and reads its keys.

#include <stdbool.h>
#include <stdint.h>

#define REGISTER(address) (*(volatile uint32_t*)(address))
#define RCC_AHB2ENR REGISTER(0x4002104C)
#define GPIOA_MODER REGISTER(0x48000000)
#define GPIOA_OTYPER REGISTER(0x48000004)
#define GPIOA_IDR REGISTER(0x48000010)
#define GPIOA_BSRR REGISTER(0x48000018)
#define SYSTICK_CTRL REGISTER(0xE000E010)
#define SYSTICK_LOAD REGISTER(0xE000E014)

enum { CLK = 1 << 0, DIO = 1 << 1 };
enum { WRITE_DIGITS = 0x40, READ_KEYS = 0x42, FIRST_DIGIT = 0xC0, BRIGHTEST = 0x8F };
enum { START_KEY = 0xF7, CLEAR_KEY = 0xF6, COLON = 0x80 };

static const uint8_t figures[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};

// The wait keeps the clock below the chip's 250 kHz.
static void set(uint32_t pin, bool level) {
  GPIOA_BSRR = level ? pin : pin << 16;
  for (int n = 0; n < 4; ++n) __asm__ volatile("nop");
}

// Both pins are open-drain, so sending ones lets the chip answer.
static uint8_t exchange(uint8_t byte) {
  uint32_t heard = 0;
  for (int bit = 0; bit < 9; ++bit) {
    set(CLK, false);
    set(DIO, (byte | 0x100) >> bit & 1);
    set(CLK, true);
    if (GPIOA_IDR & DIO) heard |= 1 << bit;
  }
  return (uint8_t)heard;
}

// Returns the last byte on the bus.
static uint8_t command(uint8_t first, const uint8_t* more, int count) {
  set(DIO, false);
  uint8_t heard = exchange(first);
  for (int n = 0; n < count; ++n) heard = exchange(more[n]);
  set(CLK, false);
  set(DIO, false);
  set(CLK, true);
  set(DIO, true);
  return heard;
}

static void show(int count) {
  const uint8_t digits[] = {figures[count / 1000 % 10], figures[count / 100 % 10] | COLON,
                            figures[count / 10 % 10], figures[count % 10]};
  command(WRITE_DIGITS, 0, 0);
  command(FIRST_DIGIT, digits, 4);
  command(BRIGHTEST, 0, 0);
}

int main(void) {
  RCC_AHB2ENR |= 1;
  GPIOA_OTYPER |= CLK | DIO;
  GPIOA_BSRR = CLK | DIO;
  GPIOA_MODER = (GPIOA_MODER & ~0xFU) | 0x5;
  SYSTICK_LOAD = 4000000 / 100 - 1;
  SYSTICK_CTRL = 1 << 2 | 1;

  int hundredths = 0;
  bool running = false;
  uint8_t last_key = 0;
  while (true) {
    const uint8_t key = command(READ_KEYS, &(uint8_t){0xFF}, 1);
    if (key == START_KEY && last_key != key) running = !running;
    if (key == CLEAR_KEY) hundredths = 0;
    last_key = key;
    show(hundredths);
    while ((SYSTICK_CTRL & 1 << 16) == 0) {
    }
    if (running) hundredths = (hundredths + 1) % 10000;
  }
}
