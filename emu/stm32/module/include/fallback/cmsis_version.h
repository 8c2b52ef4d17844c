/* For a project that has core_cm4.h without this one. */
#define __CM_CMSIS_VERSION_MAIN 5U
#define __CM_CMSIS_VERSION_SUB 0U
