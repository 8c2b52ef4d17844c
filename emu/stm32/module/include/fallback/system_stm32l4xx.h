/* For a project that has ST's device header without this one. */
#ifndef LEDCADE_SYSTEM_STM32L4XX_H
#define LEDCADE_SYSTEM_STM32L4XX_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

extern uint32_t SystemCoreClock;
void SystemInit(void);
void SystemCoreClockUpdate(void);

#ifdef __cplusplus
}
#endif

#endif
