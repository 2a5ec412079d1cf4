/* As sources for RKOS spell it. */

#include <camera_mediabus.h>
