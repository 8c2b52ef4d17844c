/* The host's, with what a project's _fstat() needs. */
#include_next <sys/stat.h>
#include <sys/types.h>

#ifndef S_IFCHR
#define S_IFCHR 0020000
#define S_IFREG 0100000
#endif
