/* The Cortex-M4's own registers under their CMSIS names, for a project that has no core_cm4.h. */
#ifndef __CORE_CM4_H_GENERIC
#define __CORE_CM4_H_GENERIC
#define __CORE_CM4_H_DEPENDANT

#include <stdint.h>

#include "ledcade_core_fields.h"

#define __CORTEX_M 4U
#define __FPU_USED 0U

#define __I volatile const
#define __O volatile
#define __IO volatile
#define __IM __I
#define __OM __O
#define __IOM __IO

#define _VAL2FLD(field, value) (((uint32_t)(value) << field##_Pos) & field##_Msk)
#define _FLD2VAL(field, value) (((uint32_t)(value)&field##_Msk) >> field##_Pos)

typedef struct {
  __IO uint32_t ISER[32], ICER[32], ISPR[32], ICPR[32], IABR[64];
  __IO uint8_t IP[0xB00];
  __IO uint32_t STIR;
} NVIC_Type;

typedef struct {
  __IO uint32_t CPUID, ICSR, VTOR, AIRCR, SCR, CCR;
  __IO uint8_t SHP[12];
  __IO uint32_t SHCSR, CFSR, HFSR, DFSR, MMFAR, BFAR, AFSR, RESERVED[18], CPACR;
} SCB_Type;

typedef struct {
  __IO uint32_t CTRL, LOAD, VAL, CALIB;
} SysTick_Type;

typedef struct {
  __IO uint32_t TYPE, CTRL, RNR, RBAR, RASR, RBAR_A1, RASR_A1, RBAR_A2, RASR_A2, RBAR_A3, RASR_A3;
} MPU_Type;

typedef struct {
  __IO uint32_t RESERVED, FPCCR, FPCAR, FPDSCR, MVFR0, MVFR1;
} FPU_Type;

typedef struct {
  __IO union {
    uint8_t u8;
    uint16_t u16;
    uint32_t u32;
  } PORT[32];
  __IO uint32_t RESERVED0[864], TER, RESERVED1[15], TPR, RESERVED2[15], TCR, RESERVED3[75], LAR,
      LSR;
} ITM_Type;

typedef struct {
  __IO uint32_t CTRL, CYCCNT, CPICNT, EXCCNT, SLEEPCNT, LSUCNT, FOLDCNT, PCSR;
} DWT_Type;

typedef struct {
  __IO uint32_t DHCSR, DCRSR, DCRDR, DEMCR;
} CoreDebug_Type;

#define SCS_BASE 0xE000E000UL
#define ITM_BASE 0xE0000000UL
#define DWT_BASE 0xE0001000UL
#define SysTick_BASE 0xE000E010UL
#define NVIC_BASE 0xE000E100UL
#define SCB_BASE 0xE000ED00UL
#define MPU_BASE 0xE000ED90UL
#define CoreDebug_BASE 0xE000EDF0UL
#define FPU_BASE 0xE000EF30UL

#define ITM ((ITM_Type*)ITM_BASE)
#define DWT ((DWT_Type*)DWT_BASE)
#define SysTick ((SysTick_Type*)SysTick_BASE)
#define NVIC ((NVIC_Type*)NVIC_BASE)
#define SCB ((SCB_Type*)SCB_BASE)
#define MPU ((MPU_Type*)MPU_BASE)
#define CoreDebug ((CoreDebug_Type*)CoreDebug_BASE)
#define FPU ((FPU_Type*)FPU_BASE)

static inline void ledcade_set_irq_bit(__IO uint32_t* words, IRQn_Type irq) {
  if (irq >= 0) words[irq / 32] = 1U << irq % 32;
}

static inline uint32_t ledcade_irq_bit(__IO uint32_t* words, IRQn_Type irq) {
  return irq >= 0 ? words[irq / 32] >> irq % 32 & 1 : 0;
}

static inline __IO uint8_t* ledcade_priority(IRQn_Type irq) {
  return irq >= 0 ? &NVIC->IP[irq] : &SCB->SHP[irq + 12];
}

#define __NVIC_EnableIRQ(irq) ledcade_set_irq_bit(NVIC->ISER, irq)
#define __NVIC_DisableIRQ(irq) (ledcade_set_irq_bit(NVIC->ICER, irq), __ISB())
#define __NVIC_SetPendingIRQ(irq) ledcade_set_irq_bit(NVIC->ISPR, irq)
#define __NVIC_ClearPendingIRQ(irq) ledcade_set_irq_bit(NVIC->ICPR, irq)
#define __NVIC_SetPriority(irq, level) ((void)(*ledcade_priority(irq) = (uint8_t)((level) << 4)))

#define NVIC_EnableIRQ __NVIC_EnableIRQ
#define NVIC_DisableIRQ __NVIC_DisableIRQ
#define NVIC_SetPendingIRQ __NVIC_SetPendingIRQ
#define NVIC_ClearPendingIRQ __NVIC_ClearPendingIRQ
#define NVIC_SetPriority __NVIC_SetPriority
#define NVIC_GetEnableIRQ(irq) ledcade_irq_bit(NVIC->ISER, irq)
#define NVIC_GetPendingIRQ(irq) ledcade_irq_bit(NVIC->ISPR, irq)
#define NVIC_GetActive(irq) ledcade_irq_bit(NVIC->IABR, irq)
#define NVIC_GetPriority(irq) ((uint32_t)*ledcade_priority(irq) >> 4)
#define NVIC_GetPriorityGrouping() (SCB->AIRCR >> 8 & 7)
#define NVIC_SetPriorityGrouping(group) ((void)(SCB->AIRCR = 0x05FA0000U | ((group)&7) << 8))
#define NVIC_GetVector(irq) (((uint32_t*)(uintptr_t)SCB->VTOR)[(irq) + 16])
#define NVIC_SetVector(irq, vector) ((void)(NVIC_GetVector(irq) = (vector)))
#define SCB_GetFPUType() 1U

static inline uint32_t NVIC_EncodePriority(uint32_t group, uint32_t preempting, uint32_t within) {
  const uint32_t low_bits = group > 3 ? (group & 7) - 3 : 0;
  return (preempting << low_bits | (within & ((1U << low_bits) - 1))) & 15;
}

static inline void NVIC_DecodePriority(uint32_t priority, uint32_t group, uint32_t* preempting,
                                       uint32_t* within) {
  const uint32_t low_bits = group > 3 ? (group & 7) - 3 : 0;
  *preempting = (priority & 15) >> low_bits;
  *within = priority & ((1U << low_bits) - 1);
}

static inline void NVIC_SystemReset(void) {
  SCB->AIRCR = 0x05FA0004U;
  for (;;) __WFI();
}

static inline uint32_t SysTick_Config(uint32_t period) {
  if (period - 1 > SysTick_LOAD_RELOAD_Msk) return 1;
  SysTick->LOAD = period - 1;
  NVIC_SetPriority(SysTick_IRQn, 15);
  SysTick->VAL = 0;
  SysTick->CTRL = 7;
  return 0;
}

static inline uint32_t ITM_SendChar(uint32_t character) {
  cortex_print((char)character);
  return character;
}

#endif
