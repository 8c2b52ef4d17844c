/* For a project that lacks CMSIS's. ledcade_prelude.h has what it would define. */
#include <stdint.h>
