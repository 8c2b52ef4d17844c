/* With port.c, this takes the place of FreeRTOS's port for the Cortex-M4. */
#ifndef PORTMACRO_H
#define PORTMACRO_H

#include "ledcade_port.h"

#ifdef __cplusplus
extern "C" {
#endif

#define portCHAR char
#define portFLOAT float
#define portDOUBLE double
#define portLONG int32_t
#define portSHORT short
#define portSTACK_TYPE uint32_t
#define portBASE_TYPE int

typedef uint32_t StackType_t;
typedef int32_t BaseType_t;
typedef uint32_t UBaseType_t;

#if defined(configTICK_TYPE_WIDTH_IN_BITS) && \
    configTICK_TYPE_WIDTH_IN_BITS == TICK_TYPE_WIDTH_64_BITS
typedef uint64_t TickType_t;
#elif configUSE_16_BIT_TICKS == 1 || (defined(configTICK_TYPE_WIDTH_IN_BITS) && \
                                      configTICK_TYPE_WIDTH_IN_BITS == TICK_TYPE_WIDTH_16_BITS)
typedef uint16_t TickType_t;
#else
typedef uint32_t TickType_t;
#define portTICK_TYPE_IS_ATOMIC 1
#endif

#define portMAX_DELAY ((TickType_t)-1)
#define portTICK_PERIOD_MS ((TickType_t)1000 / configTICK_RATE_HZ)
#define portSTACK_GROWTH (-1)
#define portBYTE_ALIGNMENT 8
#define portDONT_DISCARD __attribute__((used))
#define portINLINE inline
#define portFORCE_INLINE inline
#define portNOP()
#define portMEMORY_BARRIER() __COMPILER_BARRIER()
#define portTASK_FUNCTION_PROTO(name, argument) void name(void* argument)
#define portTASK_FUNCTION(name, argument) void name(void* argument)

/* The kernel's objects are mostly pointers, which are twice as wide here. */
#ifdef configTOTAL_HEAP_SIZE
enum { ledcade_heap_on_chip = configTOTAL_HEAP_SIZE };
#undef configTOTAL_HEAP_SIZE
#define configTOTAL_HEAP_SIZE (2 * (size_t)ledcade_heap_on_chip)
#endif

#define portNVIC_INT_CTRL_REG (*(volatile uint32_t*)0xE000ED04)
#define portNVIC_PENDSVSET_BIT (1U << 28)
#define portYIELD()                                 \
  {                                                 \
    portNVIC_INT_CTRL_REG = portNVIC_PENDSVSET_BIT; \
    __ISB();                                        \
  }
#define portEND_SWITCHING_ISR(needed) \
  {                                   \
    if (needed) portYIELD()           \
  }
#define portYIELD_FROM_ISR(needed) portEND_SWITCHING_ISR(needed)

void vPortEnterCritical(void);
void vPortExitCritical(void);

static inline uint32_t ulPortRaiseBASEPRI(void) {
  const uint32_t before = __get_BASEPRI();
  __set_BASEPRI(configMAX_SYSCALL_INTERRUPT_PRIORITY);
  return before;
}

#define vPortRaiseBASEPRI() __set_BASEPRI(configMAX_SYSCALL_INTERRUPT_PRIORITY)
#define vPortSetBASEPRI(priority) __set_BASEPRI(priority)
#define xPortIsInsideInterrupt() ((BaseType_t)(__get_IPSR() != 0))
#define portSET_INTERRUPT_MASK_FROM_ISR() ulPortRaiseBASEPRI()
#define portCLEAR_INTERRUPT_MASK_FROM_ISR(before) vPortSetBASEPRI(before)
#define portDISABLE_INTERRUPTS() vPortRaiseBASEPRI()
#define portENABLE_INTERRUPTS() vPortSetBASEPRI(0)
#define portENTER_CRITICAL() vPortEnterCritical()
#define portEXIT_CRITICAL() vPortExitCritical()

#ifdef configASSERT
void vPortValidateInterruptPriority(void);
#define portASSERT_IF_INTERRUPT_PRIORITY_INVALID() vPortValidateInterruptPriority()
#endif

#ifndef configUSE_PORT_OPTIMISED_TASK_SELECTION
#define configUSE_PORT_OPTIMISED_TASK_SELECTION 1
#endif
#if configUSE_PORT_OPTIMISED_TASK_SELECTION == 1
#define portRECORD_READY_PRIORITY(priority, ready) (ready) |= 1U << (priority)
#define portRESET_READY_PRIORITY(priority, ready) (ready) &= ~(1U << (priority))
#define portGET_HIGHEST_PRIORITY(highest, ready) highest = 31 - __CLZ(ready)
#endif

#ifndef portSUPPRESS_TICKS_AND_SLEEP
void vPortSuppressTicksAndSleep(TickType_t idle_ticks);
#define portSUPPRESS_TICKS_AND_SLEEP(idle_ticks) vPortSuppressTicksAndSleep(idle_ticks)
#endif

/* Where the project gives the idle task nothing to do, it sleeps. Only the kernel's own files,
   which define that last name, see this. */
#if configUSE_PREEMPTION == 1 && configUSE_IDLE_HOOK == 0 && configUSE_TICKLESS_IDLE == 0 && \
    defined(MPU_WRAPPERS_INCLUDED_FROM_API_FILE)
#undef configUSE_IDLE_HOOK
#define configUSE_IDLE_HOOK 1
#define vApplicationIdleHook vPortIdle
#endif

/* These are used in tasks.c, whose private names they know. Before version 9 one differed. */
#define xGenericListItem xStateListItem
#define portSETUP_TCB(task)                                                               \
  {                                                                                       \
    const struct cortex_task record = {(task)->pcTaskName, &(task)->uxPriority,           \
                                       &listLIST_ITEM_CONTAINER(&(task)->xStateListItem), \
                                       pxReadyTasksLists,                                 \
                                       pxReadyTasksLists + configMAX_PRIORITIES};         \
    cortex_describe_task((task)->pxTopOfStack, &record);                                  \
  }
#define portCLEAN_UP_TCB(task) cortex_delete_task((task)->pxTopOfStack)

#ifdef __cplusplus
}
#endif

#endif
