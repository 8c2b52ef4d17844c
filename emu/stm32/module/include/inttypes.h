/* The host's, with formats of 64 bits that do not count on `long` having them. */
#include_next <inttypes.h>

#undef __PRI64_PREFIX
#define __PRI64_PREFIX "ll"
