/* Another spelling that SDK sources use. */

#include <drv_vicap.h>
