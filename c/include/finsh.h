/* The export macros come with the kernel's header. */

#include <rtthread.h>
