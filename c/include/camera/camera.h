/* Another spelling that SDK sources use. */

#include <camera.h>
