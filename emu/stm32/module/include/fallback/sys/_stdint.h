/* newlib's, which editors include by themselves. */
#include <stdint.h>
