/* As sources for RKOS spell it. */

#include <adapter.h>
