/* Comes before each of a project's sources. It stands in for the compiler's layer of CMSIS, in any
   version, so that a project's own core_cm4.h compiles. */
#ifndef LEDCADE_PRELUDE_H
#define LEDCADE_PRELUDE_H

#define __CMSIS_GCC_H
#define __CORE_CMFUNC_H
#define __CORE_CMINSTR_H
#define __CORE_CMSIMD_H
#define __CORE_CM4_SIMD_H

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
void cortex_call_supervisor(void);
void cortex_breakpoint(void);
void cortex_barrier(void);
unsigned cortex_load_exclusive(const volatile void* place, unsigned size);
unsigned cortex_store_exclusive(volatile void* place, unsigned size, unsigned value);
void cortex_clear_exclusive(void);
void cortex_print(char character);

/* For what the translator puts in. */
void cortex_park(void);
void cortex_unknown_assembly(void);
char cortex_enter_error_handler(void);
void cortex_leave_error_handler(char*);
int ledcade_sscanf(const char* text, const char* format, ...);

extern unsigned ledcade_lane_flags;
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
#define __PACKED_STRUCT struct __PACKED
#define __PACKED_UNION union __PACKED
#define __ALIGNED(bytes) __attribute__((aligned(bytes)))
#define __RESTRICT __restrict
#define __ALIAS(name) __attribute__((alias(name)))
#define __NO_INIT

typedef unsigned short __attribute__((aligned(1))) __ledcade_loose16;
typedef unsigned __attribute__((aligned(1))) __ledcade_loose32;
#define __UNALIGNED_UINT32(place) (*(__ledcade_loose32*)(place))
#define __UNALIGNED_UINT16_READ(place) (*(const __ledcade_loose16*)(place))
#define __UNALIGNED_UINT32_READ(place) (*(const __ledcade_loose32*)(place))
#define __UNALIGNED_UINT16_WRITE(place, value) ((void)(*(__ledcade_loose16*)(place) = (value)))
#define __UNALIGNED_UINT32_WRITE(place, value) ((void)(*(__ledcade_loose32*)(place) = (value)))

#define __COMPILER_BARRIER() __asm volatile("" ::: "memory")
#define __DMB() __COMPILER_BARRIER()
#define __DSB() cortex_barrier()
#define __ISB() cortex_barrier()
#define __SEV() cortex_send_event()
#define __NOP() __asm volatile("nop")
#define __WFI() cortex_wait_for_interrupt()
#define __WFE() cortex_wait_for_event()
#define __BKPT(number) cortex_breakpoint()

#define __enable_irq() ((void)cortex_mask_interrupts(0))
#define __disable_irq() ((void)cortex_mask_interrupts(1))
#define __set_PRIMASK(mask) ((void)cortex_mask_interrupts((mask)&1))
#define __get_PRIMASK() cortex_read_special(16)
#define __get_APSR() cortex_read_special(0)
#define __get_xPSR() cortex_read_special(3)
#define __get_IPSR() cortex_read_special(5)
#define __get_MSP() cortex_read_special(8)
#define __set_MSP(top) cortex_write_special(8, top)
#define __get_PSP() cortex_read_special(9)
#define __set_PSP(top) cortex_write_special(9, top)
#define __get_BASEPRI() cortex_read_special(17)
#define __set_BASEPRI(priority) cortex_write_special(17, priority)
#define __set_BASEPRI_MAX(priority) cortex_write_special(18, priority)
#define __get_FAULTMASK() cortex_read_special(19)
#define __set_FAULTMASK(mask) cortex_write_special(19, mask)
#define __enable_fault_irq() __set_FAULTMASK(0)
#define __disable_fault_irq() __set_FAULTMASK(1)
#define __get_CONTROL() cortex_read_special(20)
#define __set_CONTROL(control) cortex_write_special(20, control)
#define __get_FPSCR() 0U
#define __set_FPSCR(status) ((void)(status))

#define __LDREXB(place) ((unsigned char)cortex_load_exclusive(place, 1))
#define __LDREXH(place) ((unsigned short)cortex_load_exclusive(place, 2))
#define __LDREXW(place) cortex_load_exclusive(place, 4)
#define __STREXB(value, place) cortex_store_exclusive(place, 1, value)
#define __STREXH(value, place) cortex_store_exclusive(place, 2, value)
#define __STREXW(value, place) cortex_store_exclusive(place, 4, value)
#define __CLREX() cortex_clear_exclusive()

#include "ledcade_arithmetic.h"

/* The chip's C library has this without asking. */
#ifndef __cplusplus
#define M_PI 3.14159265358979323846
#endif

#endif
