/* The host's, with the names that newlib has without asking. */
#include_next <sys/types.h>

typedef char* caddr_t;
typedef unsigned int uint;
typedef unsigned short ushort;
