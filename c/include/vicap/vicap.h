/* Another spelling that SDK sources use. */

#include <vicap.h>
