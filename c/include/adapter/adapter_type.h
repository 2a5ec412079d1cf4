/* Another spelling that SDK sources use. */

#include <adapter_type.h>
