/* Another spelling that SDK sources use. */

#include <adapter/adapter_type.h>
