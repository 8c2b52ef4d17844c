/* Comes before each of a project's sources. It stands in for CMSIS's cmsis_compiler.h, whose Arm
   assembly the host cannot run, so that even a project's own core_cm4.h compiles. */
#ifndef __CMSIS_COMPILER_H
#define __CMSIS_COMPILER_H

#ifdef __cplusplus
extern "C" {
#define __LEDCADE_BOOL bool
#else
#define __LEDCADE_BOOL _Bool
#endif
void cortex_wait_for_interrupt(void);
__LEDCADE_BOOL cortex_mask_interrupts(__LEDCADE_BOOL masked);
void cortex_print(char character);
#ifdef __cplusplus
}
#endif

#define __ASM __asm
#define __INLINE inline
#define __STATIC_INLINE static inline
#define __STATIC_FORCEINLINE static inline
#define __NO_RETURN __attribute__((__noreturn__))
#define __USED __attribute__((used))
#define __WEAK __attribute__((weak))
#define __PACKED __attribute__((packed))
#define __ALIGNED(bytes) __attribute__((aligned(bytes)))

#define __COMPILER_BARRIER() __asm volatile("" ::: "memory")
#define __DMB() __COMPILER_BARRIER()
#define __DSB() __COMPILER_BARRIER()
#define __ISB() __COMPILER_BARRIER()
#define __SEV() __COMPILER_BARRIER()
#define __NOP() __asm volatile("nop")
#define __WFI() cortex_wait_for_interrupt()
#define __WFE() cortex_wait_for_interrupt()
#define __BKPT(number) __builtin_trap()

#define __enable_irq() ((void)cortex_mask_interrupts(0))
#define __disable_irq() ((void)cortex_mask_interrupts(1))
#define __set_PRIMASK(mask) ((void)cortex_mask_interrupts((mask)&1))
#define __get_PRIMASK() (cortex_mask_interrupts(1) ? 1U : (unsigned)!cortex_mask_interrupts(0))

#define __CLZ(word) ((word) == 0 ? 32 : __builtin_clz(word))
#define __REV(word) __builtin_bswap32(word)

static inline unsigned __RBIT(unsigned word) {
  unsigned reversed = 0;
  int bit;
  for (bit = 0; bit < 32; ++bit) reversed = reversed << 1 | (word >> bit & 1);
  return reversed;
}

/* The chip's C library has this without asking. */
#ifndef __cplusplus
#define M_PI 3.14159265358979323846
#endif

#endif
