/* The host's, with what newlib adds. In C these need no declaration, and many projects have their
 * own. */
#include_next <stdlib.h>

#ifdef __cplusplus
extern "C" char* itoa(int value, char* to, int base);
extern "C" char* utoa(unsigned value, char* to, int base);
#endif
