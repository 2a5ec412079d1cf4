/* As sources for RKOS spell it. */

#include <vicap.h>
