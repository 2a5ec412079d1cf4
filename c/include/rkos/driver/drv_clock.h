/* As sources for RKOS spell it. */

#include <driver/cru.h>
