#define MPU_WRAPPERS_INCLUDED_FROM_API_FILE
#include "task.h"

typedef struct {
  volatile StackType_t* pxTopOfStack;
  struct {
    void* list;
  } xStateListItem;
  UBaseType_t uxPriority;
  const char* pcTaskName;
  TickType_t wakes_at;
  StackType_t stack[32];
} Task;

Task* volatile pxCurrentTCB;
static Task tasks[configMAX_PRIORITIES];
static char pxReadyTasksLists[configMAX_PRIORITIES];
static UBaseType_t ready;
static volatile TickType_t now;

void vApplicationIdleHook(void);

static void make_ready(Task* task) {
  task->xStateListItem.list = &pxReadyTasksLists[task->uxPriority];
  portRECORD_READY_PRIORITY(task->uxPriority, ready);
}

static void idle(void* unused) {
  for (;;) {
#if configUSE_IDLE_HOOK
    vApplicationIdleHook();
#endif
  }
}

void xTaskCreate(TaskFunction_t code, const char* name, void* argument, UBaseType_t priority) {
  Task* const task = &tasks[priority];
  task->pxTopOfStack = pxPortInitialiseStack(&task->stack[30], code, argument);
  task->uxPriority = priority;
  task->pcTaskName = name;
  portENTER_CRITICAL();
  make_ready(task);
  portSETUP_TCB(task);
  portEXIT_CRITICAL();
}

void vTaskStartScheduler(void) {
  xTaskCreate(idle, "IDLE", NULL, 0);
  vTaskSwitchContext();
  xPortStartScheduler();
}

void vTaskDelay(TickType_t ticks) {
  portENTER_CRITICAL();
  pxCurrentTCB->wakes_at = now + ticks;
  pxCurrentTCB->xStateListItem.list = NULL;
  portRESET_READY_PRIORITY(pxCurrentTCB->uxPriority, ready);
  portEXIT_CRITICAL();
  portYIELD();
}

TickType_t xTaskGetTickCount(void) {
  return now;
}

BaseType_t xTaskIncrementTick(void) {
  const UBaseType_t before = ready;
  ++now;
  for (Task* task = tasks; task < tasks + configMAX_PRIORITIES; ++task) {
    if (task->wakes_at == now) make_ready(task);
  }
  return ready != before;
}

void vTaskSwitchContext(void) {
  UBaseType_t highest;
  portGET_HIGHEST_PRIORITY(highest, ready);
  pxCurrentTCB = &tasks[highest];
}
