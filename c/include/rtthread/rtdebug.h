/* Assertions. They are always on. */

#ifndef CAMBOARD_RTDEBUG_H
#define CAMBOARD_RTDEBUG_H

#include <rtdef.h>

void rt_assert_handler(const char *expression, const char *function, rt_size_t line);

/* Not a do-while, because the SDK leaves out the semicolon after it. */
#define RT_ASSERT(condition)                               \
    if (!(condition)) {                                    \
        rt_assert_handler(#condition, __func__, __LINE__); \
    }

#endif
