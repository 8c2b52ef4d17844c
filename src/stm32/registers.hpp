// The STM32L432KC's registers that this firmware uses, as in ST's manual RM0394.
#pragma once

#include <cstddef>
#include <cstdint>

// 0 on the chip. A host that runs the firmware may put the chip's addresses elsewhere.
extern "C" std::uintptr_t stm32_address_base;

namespace hal {

using Word = std::uint32_t;
using Register = volatile Word;

constexpr Word bit(unsigned position) {
  return Word{1} << position;
}

inline void set_bits(Register& target, Word bits) {
  target = target | bits;
}

inline void set_field(Register& target, unsigned low, unsigned width, Word value) {
  target = (target & ~((bit(width) - 1) << low)) | value << low;
}

inline void wait_until_set(const Register& source, Word bits) {
  while ((source & bits) != bits) {
  }
}

inline void wait_until_clear(const Register& source, Word bits) {
  while ((source & bits) != 0) {
  }
}

template <typename Block>
Block& at(Word address) {
  return *reinterpret_cast<Block*>(stm32_address_base + address);
}

// NOLINTBEGIN(modernize-avoid-c-arrays): these mirror the chip's memory.

struct Rcc {
  Register cr, icscr, cfgr, pllcfgr;
  Register unused[14];
  Register ahb1enr, ahb2enr, ahb3enr, reserved, apb1enr1, apb1enr2, apb2enr;
  Register more_unused[12];
  Register csr;
};
static_assert(offsetof(Rcc, ahb2enr) == 0x4C && offsetof(Rcc, apb2enr) == 0x60);
static_assert(offsetof(Rcc, csr) == 0x94);

struct Flash {
  Register acr, pdkeyr, keyr, optkeyr, sr, cr, eccr;
};

struct Gpio {
  Register moder, otyper, ospeedr, pupdr, idr, odr, bsrr, lckr, afr[2];
};

struct Spi {
  Register cr1, cr2, sr;
  volatile std::uint16_t dr;
};

struct Dma {
  struct Channel {
    Register ccr, cndtr, cpar, cmar, reserved;
  };
  Register isr, ifcr;
  Channel channel[7];  // from channel 1
  Register unused[5];
  Register cselr;
};
static_assert(offsetof(Dma, cselr) == 0xA8);

struct I2c {
  Register cr1, cr2, oar1, oar2, timingr, timeoutr, isr, icr, pecr, rxdr, txdr;
};

struct Timer {
  Register cr1, cr2, smcr, dier, sr, egr, ccmr1, ccmr2, ccer, cnt, psc, arr, rcr, ccr[4], bdtr;
};
static_assert(offsetof(Timer, bdtr) == 0x44);

struct Usart {
  Register cr1, cr2, cr3, brr, gtpr, rtor, rqr, isr, icr, rdr, tdr;
};

struct Adc {
  Register isr, ier, cr, cfgr, cfgr2, smpr[2];
  Register unused[5];
  Register sqr[4], dr;
};
static_assert(offsetof(Adc, dr) == 0x40);

struct Exti {
  Register imr, emr, rtsr, ftsr, swier, pr;
};

struct Syscfg {
  Register memrmp, cfgr1, exticr[4];
};

struct SysTick {
  Register ctrl, load, val;
};

struct Nvic {
  Register iser[3];
};

// NOLINTEND(modernize-avoid-c-arrays)

inline constexpr Word kSpi1Address = 0x4001'3000;
inline constexpr Word kAdc1Address = 0x5004'0000;

// clang-format off
inline Timer&   tim2()    { return at<Timer>(0x4000'0000); }
inline Timer&   tim6()    { return at<Timer>(0x4000'1000); }
inline Spi&     spi3()    { return at<Spi>(0x4000'3C00); }
inline Usart&   usart2()  { return at<Usart>(0x4000'4400); }
inline I2c&     i2c1()    { return at<I2c>(0x4000'5400); }
inline Syscfg&  syscfg()  { return at<Syscfg>(0x4001'0000); }
inline Exti&    exti()    { return at<Exti>(0x4001'0400); }
inline Spi&     spi1()    { return at<Spi>(kSpi1Address); }
inline Timer&   tim15()   { return at<Timer>(0x4001'4000); }
inline Timer&   tim16()   { return at<Timer>(0x4001'4400); }
inline Dma&     dma1()    { return at<Dma>(0x4002'0000); }
inline Rcc&     rcc()     { return at<Rcc>(0x4002'1000); }
inline Flash&   flash()   { return at<Flash>(0x4002'2000); }
inline Adc&     adc1()    { return at<Adc>(kAdc1Address); }
inline Register& adc_common() { return at<Register>(kAdc1Address + 0x308); }
inline SysTick& systick() { return at<SysTick>(0xE000'E010); }
inline Nvic&    nvic()    { return at<Nvic>(0xE000'E100); }
inline Gpio&    gpio(unsigned port) { return at<Gpio>(0x4800'0000 + 0x400 * port); }
// clang-format on

// A peripheral needs two clocks before it answers; reading back takes that long.
inline void enable_clock(Register& enables, unsigned position) {
  set_bits(enables, bit(position));
  wait_until_set(enables, bit(position));
}

}  // namespace hal
