/* As sources for RKOS spell it. */

#include <drv_vicap.h>
