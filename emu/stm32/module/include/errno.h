/* The host's, with what newlib's brings along. */
#include_next <errno.h>
#include <stddef.h>
