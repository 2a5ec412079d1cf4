/* As sources for RKOS spell it. */

#include <adapter_type.h>
