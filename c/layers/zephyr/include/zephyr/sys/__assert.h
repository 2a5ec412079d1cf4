/* Assertions are on, as with CONFIG_ASSERT=y. */

#ifndef CAMBOARD_ZEPHYR_SYS___ASSERT_H
#define CAMBOARD_ZEPHYR_SYS___ASSERT_H

#include <assert.h>

#define __ASSERT(test, ...) assert(test)
#define __ASSERT_NO_MSG(test) assert(test)

#endif
