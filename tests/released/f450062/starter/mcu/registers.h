// The registers that this project uses, from ST's manual RM0394. ST's own stm32l432xx.h works too.
#ifndef REGISTERS_H
#define REGISTERS_H

#include <stdint.h>

#define REGISTER(address) (*(volatile uint32_t*)(address))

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
#define SPI1_DR (*(volatile uint16_t*)0x4001300C)
#define SYSTICK_CTRL REGISTER(0xE000E010)
#define SYSTICK_LOAD REGISTER(0xE000E014)

#endif
