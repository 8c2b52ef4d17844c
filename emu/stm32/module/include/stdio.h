/* The host's, with what newlib's brings along. */
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include_next <stdio.h>
