/* Takes the place of FreeRTOS's port for the Cortex-M4. It uses SysTick, SVC, PendSV and BASEPRI as
   that one does, but the virtual MCU keeps each task's registers and stack. */

#include "FreeRTOS.h"
#include "ledcade_port.h"
#include "task.h"

#define SYSTICK_CTRL (*(volatile uint32_t*)0xE000E010)
#define SYSTICK_LOAD (*(volatile uint32_t*)0xE000E014)
#define SYSTICK_VAL (*(volatile uint32_t*)0xE000E018)
#define ICSR (*(volatile uint32_t*)0xE000ED04)
#define AIRCR (*(volatile uint32_t*)0xE000ED0C)
#define SCR (*(volatile uint32_t*)0xE000ED10)
#define SHPR3 (*(volatile uint32_t*)0xE000ED20)
#define IRQ_PRIORITIES ((volatile uint8_t*)0xE000E400)

#define TICK_IS_PENDING (1U << 26)
#define SLEEPDEEP 4U
#ifdef configSYSTICK_CLOCK_HZ
#define TICKS_STOPPED 2U
#else
#define configSYSTICK_CLOCK_HZ configCPU_CLOCK_HZ
#define TICKS_STOPPED 6U
#endif
#define TICKS_RUNNING (TICKS_STOPPED | 1U)
#define COUNTS_PER_TICK (configSYSTICK_CLOCK_HZ / configTICK_RATE_HZ)

/* The words that the chip would push, which take room on a task's own stack. */
#define FRAME_WORDS 17

/* A task's control block starts with the pointer to its stack. */
extern StackType_t** volatile pxCurrentTCB;

/* Until the scheduler starts, leaving a critical section leaves interrupts masked. */
static UBaseType_t critical_depth = 0xAAAAAAAA;
static volatile BaseType_t has_switched;

static void task_has_returned(void) {
  portDISABLE_INTERRUPTS();
  for (;;) {
  }
}

static void run_task(void* frame) {
  ((TaskFunction_t*)frame)[0](((void**)frame)[1]);
  task_has_returned();
}

StackType_t* pxPortInitialiseStack(StackType_t* top, TaskFunction_t code, void* argument) {
  void* const frame = top - (FRAME_WORDS - 1);
  ((TaskFunction_t*)frame)[0] = code;
  ((void**)frame)[1] = argument;
  cortex_create_task(frame, run_task, frame);
  return (StackType_t*)frame;
}

void vPortSVCHandler(void) {
  cortex_choose_task(*pxCurrentTCB);
  __set_BASEPRI(0);
}

void xPortPendSVHandler(void) {
  portDISABLE_INTERRUPTS();
  vTaskSwitchContext();
  cortex_choose_task(*pxCurrentTCB);
  has_switched = pdTRUE;
  portENABLE_INTERRUPTS();
}

void xPortSysTickHandler(void) {
  portDISABLE_INTERRUPTS();
  if (xTaskIncrementTick() != pdFALSE) portYIELD();
  portENABLE_INTERRUPTS();
}

__attribute__((weak)) void vPortSetupTimerInterrupt(void) {
  SYSTICK_CTRL = 0;
  SYSTICK_VAL = 0;
  SYSTICK_LOAD = COUNTS_PER_TICK - 1;
  SYSTICK_CTRL = TICKS_RUNNING;
}

/* The chip would hang here too: FreeRTOSConfig.h must define vPortSVCHandler as SVC_Handler. */
static void svc_handler_is_not_the_ports(void) {
  for (;;) {
  }
}

BaseType_t xPortStartScheduler(void) {
  configASSERT(configMAX_SYSCALL_INTERRUPT_PRIORITY != 0);
  SHPR3 |= 0xFFFF0000; /* PendSV and SysTick are the least urgent */
  vPortSetupTimerInterrupt();
  critical_depth = 0;
  __enable_irq();
  __enable_fault_irq();
  cortex_call_supervisor();
  svc_handler_is_not_the_ports();
  return pdFALSE;
}

void vPortEndScheduler(void) {
  configASSERT(pdFALSE); /* there is nothing to return to */
}

void vPortEnterCritical(void) {
  portDISABLE_INTERRUPTS();
  if (++critical_depth == 1) {
    configASSERT(__get_IPSR() == 0); /* a handler must use the functions that end in FromISR */
  }
}

void vPortExitCritical(void) {
  configASSERT(critical_depth != 0);
  if (--critical_depth == 0) portENABLE_INTERRUPTS();
}

/* A handler that calls the kernel must be one that its critical sections hold back, and all four
   bits of a priority must be the group's. */
void vPortValidateInterruptPriority(void) {
  const uint32_t exception = __get_IPSR();
  if (exception >= 16) {
    configASSERT(IRQ_PRIORITIES[exception - 16] >= (configMAX_SYSCALL_INTERRUPT_PRIORITY & 0xF0));
  }
  configASSERT((AIRCR >> 8 & 7) <= 3);
}

/* Not while it takes turns with other tasks, nor if that would stop the clocks. */
void vPortIdle(void) {
  __disable_irq();
  if (!has_switched && (SCR & SLEEPDEEP) == 0) __WFI();
  has_switched = pdFALSE;
  __enable_irq();
}

#if configUSE_TICKLESS_IDLE == 1

/* As in ST's older copies of the port. */
#ifdef LEDCADE_SLEEP_HOOKS_TAKE_POINTER
#define FOR_HOOK(ticks) &ticks
#else
#define FOR_HOOK(ticks) ticks
#endif

/* The counter starts from `counts`, and after that goes on with whole ticks. */
static void count_down(uint32_t counts) {
  SYSTICK_LOAD = counts > 1 ? counts - 1 : 1;
  SYSTICK_VAL = 0;
  SYSTICK_CTRL = TICKS_RUNNING;
  while (SYSTICK_VAL == 0) {
  }
  SYSTICK_LOAD = COUNTS_PER_TICK - 1;
}

static void sleep_for(TickType_t idle_ticks) {
  const uint32_t period = COUNTS_PER_TICK;
  if (idle_ticks > 0xFFFFFF / period) idle_ticks = 0xFFFFFF / period;
  SYSTICK_CTRL = TICKS_STOPPED;
  if ((ICSR & TICK_IS_PENDING) != 0 || idle_ticks < 2) {
    SYSTICK_CTRL = TICKS_RUNNING;
    return;
  }
  count_down(SYSTICK_VAL + (idle_ticks - 1) * period);

  TickType_t left_to_us = idle_ticks;
  configPRE_SLEEP_PROCESSING(FOR_HOOK(left_to_us));
  if (left_to_us > 0) __WFI();
  left_to_us = idle_ticks;
  configPOST_SLEEP_PROCESSING(FOR_HOOK(left_to_us));

  SYSTICK_CTRL = TICKS_STOPPED;
  uint32_t ticks_to_come = 0; /* but for the last, which the handler counts */
  if ((ICSR & TICK_IS_PENDING) != 0) {
    SYSTICK_CTRL = TICKS_RUNNING;
  } else {
    const uint32_t left = SYSTICK_VAL;
    ticks_to_come = (left - 1) / period;
    count_down(left - ticks_to_come * period);
  }
  vTaskStepTick(idle_ticks - 1 - ticks_to_come);
}

__attribute__((weak)) void vPortSuppressTicksAndSleep(TickType_t idle_ticks) {
  __disable_irq();
  if (eTaskConfirmSleepModeStatus() != eAbortSleep) sleep_for(idle_ticks);
  __enable_irq();
}

#endif
