/* As sources for RKOS spell it. */

#include <camera.h>
