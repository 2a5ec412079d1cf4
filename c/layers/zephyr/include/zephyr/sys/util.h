/* Arithmetic. There is no ABS, because drivers define their own, with two arguments. */

#ifndef CAMBOARD_ZEPHYR_SYS_UTIL_H
#define CAMBOARD_ZEPHYR_SYS_UTIL_H

#include <zephyr/sys/__assert.h>
#include <zephyr/sys/util_macro.h>
#include <zephyr/toolchain.h>
#include <zephyr/types.h>

#define BITS_PER_BYTE 8
#define BITS_PER_LONG 32

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define ARRAY_FOR_EACH(array, index) for (size_t index = 0; index < ARRAY_SIZE(array); index++)
#define ARRAY_FOR_EACH_PTR(array, item) \
    for (__typeof__(*(array)) *item = (array); item < (array) + ARRAY_SIZE(array); item++)
#define CONTAINER_OF(pointer, type, member) ((type *)((char *)(pointer) - offsetof(type, member)))

#define POINTER_TO_INT(x) ((intptr_t)(x))
#define POINTER_TO_UINT(x) ((uintptr_t)(x))
#define INT_TO_POINTER(x) ((void *)(intptr_t)(x))
#define UINT_TO_POINTER(x) ((void *)(uintptr_t)(x))

#ifndef MIN
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#endif
#ifndef MAX
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#endif
#ifndef CLAMP
#define CLAMP(value, low, high) ((value) <= (low) ? (low) : MIN(value, high))
#endif
#define IN_RANGE(value, low, high) ((value) >= (low) && (value) <= (high))

#define DIV_ROUND_UP(n, d) (((n) + (d) - 1) / (d))
#define DIV_ROUND_CLOSEST(n, d) \
    (((n) < 0) != ((d) < 0) ? ((n) - (d) / 2) / (d) : ((n) + (d) / 2) / (d))
#define ROUND_UP(x, step) (DIV_ROUND_UP((unsigned long)(x), (unsigned long)(step)) * (step))
#define ROUND_DOWN(x, step) ((unsigned long)(x) / (unsigned long)(step) * (step))
#define IS_ALIGNED(x, step) ((uintptr_t)(x) % (step) == 0)

#define LOG2(x) ((x) < 1 ? -1 : 63 - __builtin_clzll(x))
#define LOG2CEIL(x) ((x) <= 1 ? 0 : LOG2((x) - 1) + 1)

#define KB(x) ((size_t)(x) << 10)
#define MB(x) (KB(x) << 10)
#define KHZ(x) ((x) * 1000)
#define MHZ(x) (KHZ(x) * 1000)

#define MSEC_PER_SEC 1000U
#define USEC_PER_MSEC 1000U
#define USEC_PER_SEC 1000000U
#define NSEC_PER_USEC 1000U
#define NSEC_PER_MSEC 1000000U
#define NSEC_PER_SEC 1000000000U

#endif
