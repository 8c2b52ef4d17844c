/* The Cortex-M4's own registers under their CMSIS names, for ST's device header on the host. */
#ifndef __CORE_CM4_H_GENERIC
#define __CORE_CM4_H_GENERIC
#define __CORE_CM4_H_DEPENDANT

#include <stdint.h>

#include "ledcade_prelude.h"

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
  __IO uint32_t CTRL, CYCCNT;
} DWT_Type;

typedef struct {
  __IO uint32_t DHCSR, DCRSR, DCRDR, DEMCR;
} CoreDebug_Type;

#define DWT ((DWT_Type*)0xE0001000UL)
#define SysTick ((SysTick_Type*)0xE000E010UL)
#define NVIC ((NVIC_Type*)0xE000E100UL)
#define SCB ((SCB_Type*)0xE000ED00UL)
#define CoreDebug ((CoreDebug_Type*)0xE000EDF0UL)

#define SysTick_CTRL_ENABLE_Pos 0U
#define SysTick_CTRL_ENABLE_Msk (1U << 0)
#define SysTick_CTRL_TICKINT_Pos 1U
#define SysTick_CTRL_TICKINT_Msk (1U << 1)
#define SysTick_CTRL_CLKSOURCE_Pos 2U
#define SysTick_CTRL_CLKSOURCE_Msk (1U << 2)
#define SysTick_CTRL_COUNTFLAG_Pos 16U
#define SysTick_CTRL_COUNTFLAG_Msk (1U << 16)
#define SysTick_LOAD_RELOAD_Pos 0U
#define SysTick_LOAD_RELOAD_Msk (0xFFFFFFU << 0)
#define SysTick_VAL_CURRENT_Pos 0U
#define SysTick_VAL_CURRENT_Msk (0xFFFFFFU << 0)
#define SCB_ICSR_VECTACTIVE_Pos 0U
#define SCB_ICSR_VECTACTIVE_Msk (0x1FFU << 0)
#define SCB_ICSR_RETTOBASE_Pos 11U
#define SCB_ICSR_RETTOBASE_Msk (1U << 11)
#define SCB_ICSR_VECTPENDING_Pos 12U
#define SCB_ICSR_VECTPENDING_Msk (0x1FFU << 12)
#define SCB_ICSR_ISRPENDING_Pos 22U
#define SCB_ICSR_ISRPENDING_Msk (1U << 22)
#define SCB_ICSR_PENDSTCLR_Pos 25U
#define SCB_ICSR_PENDSTCLR_Msk (1U << 25)
#define SCB_ICSR_PENDSTSET_Pos 26U
#define SCB_ICSR_PENDSTSET_Msk (1U << 26)
#define SCB_ICSR_PENDSVCLR_Pos 27U
#define SCB_ICSR_PENDSVCLR_Msk (1U << 27)
#define SCB_ICSR_PENDSVSET_Pos 28U
#define SCB_ICSR_PENDSVSET_Msk (1U << 28)
#define SCB_ICSR_NMIPENDSET_Pos 31U
#define SCB_ICSR_NMIPENDSET_Msk (1U << 31)
#define SCB_AIRCR_SYSRESETREQ_Pos 2U
#define SCB_AIRCR_SYSRESETREQ_Msk (1U << 2)
#define SCB_AIRCR_PRIGROUP_Pos 8U
#define SCB_AIRCR_PRIGROUP_Msk (0x7U << 8)
#define SCB_AIRCR_VECTKEY_Pos 16U
#define SCB_AIRCR_VECTKEY_Msk (0xFFFFU << 16)
#define SCB_SCR_SLEEPONEXIT_Pos 1U
#define SCB_SCR_SLEEPONEXIT_Msk (1U << 1)
#define SCB_SCR_SLEEPDEEP_Pos 2U
#define SCB_SCR_SLEEPDEEP_Msk (1U << 2)
#define SCB_SCR_SEVONPEND_Pos 4U
#define SCB_SCR_SEVONPEND_Msk (1U << 4)
#define SCB_CCR_DIV_0_TRP_Pos 4U
#define SCB_CCR_DIV_0_TRP_Msk (1U << 4)
#define DWT_CTRL_CYCCNTENA_Pos 0U
#define DWT_CTRL_CYCCNTENA_Msk (1U << 0)
#define CoreDebug_DEMCR_TRCENA_Pos 24U
#define CoreDebug_DEMCR_TRCENA_Msk (1U << 24)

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
#define __NVIC_DisableIRQ(irq) ledcade_set_irq_bit(NVIC->ICER, irq)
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

static inline uint32_t NVIC_EncodePriority(uint32_t group, uint32_t preempting, uint32_t within) {
  const uint32_t low_bits = group > 3 ? (group & 7) - 3 : 0;
  return (preempting << low_bits | (within & ((1U << low_bits) - 1))) & 15;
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
