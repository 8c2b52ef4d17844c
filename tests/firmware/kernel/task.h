#include "FreeRTOS.h"

/* One task for each priority. */
void xTaskCreate(TaskFunction_t code, const char* name, void* argument, UBaseType_t priority);
void vTaskStartScheduler(void);
void vTaskDelay(TickType_t ticks);
TickType_t xTaskGetTickCount(void);

/* For the port. */
BaseType_t xTaskIncrementTick(void);
void vTaskSwitchContext(void);
