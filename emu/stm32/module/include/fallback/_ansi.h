/* What libraries use of newlib's header of this name. */
#ifndef _BEGIN_STD_C
#ifdef __cplusplus
#define _BEGIN_STD_C extern "C" {
#define _END_STD_C }
#else
#define _BEGIN_STD_C
#define _END_STD_C
#endif
#define _ATTRIBUTE(attributes) __attribute__(attributes)
#endif
