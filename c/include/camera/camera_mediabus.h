/* Another spelling that SDK sources use. */

#include <camera_mediabus.h>
