/* newlib has both names. */
#include <reent.h>
