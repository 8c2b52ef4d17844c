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
void cortex_wait_for_event(void);
void cortex_send_event(void);
/* MRS and MSR, with the register's number in those instructions. */
unsigned cortex_read_special(unsigned number);
void cortex_write_special(unsigned number, unsigned value);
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
#define __SEV() cortex_send_event()
#define __NOP() __asm volatile("nop")
#define __WFI() cortex_wait_for_interrupt()
#define __WFE() cortex_wait_for_event()
#define __BKPT(number) __builtin_trap()

#define __enable_irq() ((void)cortex_mask_interrupts(0))
#define __disable_irq() ((void)cortex_mask_interrupts(1))
#define __set_PRIMASK(mask) ((void)cortex_mask_interrupts((mask)&1))
#define __get_PRIMASK() cortex_read_special(16)
#define __get_IPSR() cortex_read_special(5)
#define __get_BASEPRI() cortex_read_special(17)
#define __set_BASEPRI(priority) cortex_write_special(17, priority)
#define __set_BASEPRI_MAX(priority) cortex_write_special(18, priority)
#define __get_FAULTMASK() cortex_read_special(19)
#define __set_FAULTMASK(mask) cortex_write_special(19, mask)
#define __enable_fault_irq() __set_FAULTMASK(0)
#define __disable_fault_irq() __set_FAULTMASK(1)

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
