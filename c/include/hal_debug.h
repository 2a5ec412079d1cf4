/* As in the SDK, the HAL's assertions are off unless HAL_ASSERT_ON is defined. */

#ifndef CAMBOARD_HAL_DEBUG_H
#define CAMBOARD_HAL_DEBUG_H

#if defined(HAL_ASSERT_ON) && defined(__RK_OS__)
#include <rkos_typedef.h>
#define HAL_ASSERT(condition) RK_ASSERT(condition)
#elif defined(HAL_ASSERT_ON)
#include <rtdebug.h>
#define HAL_ASSERT(condition) RT_ASSERT(condition)
#else
#define HAL_ASSERT(condition)
#endif

#endif
