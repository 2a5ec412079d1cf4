/* As in the SDK, the HAL's assertions are off unless HAL_ASSERT_ON is defined. */

#ifndef CAMBOARD_HAL_DEBUG_H
#define CAMBOARD_HAL_DEBUG_H

#ifdef HAL_ASSERT_ON
#include <rtdebug.h>
#define HAL_ASSERT(condition) RT_ASSERT(condition)
#else
#define HAL_ASSERT(condition)
#endif

#endif
