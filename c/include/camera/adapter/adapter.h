/* Another spelling that SDK sources use. */

#include <adapter/adapter.h>
