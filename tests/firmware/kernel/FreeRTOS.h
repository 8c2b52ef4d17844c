/* With task.h and tasks.c, the least of a kernel that uses its port as FreeRTOS does. */
#ifndef KERNEL_H
#define KERNEL_H

#include <stddef.h>
#include <stdint.h>

#define configUSE_PREEMPTION 1
#define configUSE_IDLE_HOOK 0
#define configCPU_CLOCK_HZ 4000000
#define configTICK_RATE_HZ 1000
#define configMAX_PRIORITIES 3
#define configMAX_SYSCALL_INTERRUPT_PRIORITY 0x50
#define configASSERT(holds) \
  if (!(holds)) __BKPT(0)
#define vPortSVCHandler SVC_Handler
#define xPortPendSVHandler PendSV_Handler
#define xPortSysTickHandler SysTick_Handler

#define pdFALSE 0
#define pdTRUE 1
#define listLIST_ITEM_CONTAINER(item) ((item)->list)
typedef void (*TaskFunction_t)(void*);

#include "portmacro.h"

StackType_t* pxPortInitialiseStack(StackType_t* top, TaskFunction_t code, void* argument);
BaseType_t xPortStartScheduler(void);

#endif
