/* What the virtual MCU does for an RTOS's port. A task goes by the pointer to its stack. */
#ifndef LEDCADE_PORT_H
#define LEDCADE_PORT_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Where the debugger finds what it shows. */
struct cortex_task {
  const char* name;
  const void* priority;
  const void* list; /* of the pointer to the list that it is in */
  const void* ready_lists;
  const void* end_of_ready_lists;
};

void cortex_create_task(const volatile void* key, void (*entry)(void*), void* argument);
void cortex_describe_task(const volatile void* key, const struct cortex_task* task);
void cortex_delete_task(const volatile void* key);
/* In a handler: the task that thread mode goes on with. */
void cortex_choose_task(const volatile void* key);

#ifdef __cplusplus
}
#endif

#endif
