/* newlib's state for each thread, as far as FreeRTOS and system calls touch it. */
#ifndef LEDCADE_REENT_H
#define LEDCADE_REENT_H

#include <_ansi.h>
#include <stddef.h>
#include <sys/types.h>

_BEGIN_STD_C
struct _reent {
  int _errno;
};
extern struct _reent* _impure_ptr;
_END_STD_C

#define _REENT _impure_ptr
#define _REENT_INIT_PTR(state) ((state)->_errno = 0)
#define _reclaim_reent(state) ((void)(state))

#endif
