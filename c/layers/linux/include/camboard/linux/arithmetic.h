/* Bits, rounding and ranges. */

#ifndef CAMBOARD_LINUX_ARITHMETIC_H
#define CAMBOARD_LINUX_ARITHMETIC_H

#define BIT(n) (1UL << (n))
#define GENMASK(high, low) ((~0UL << (low)) & (~0UL >> (31 - (high))))
#define FIELD_GET(mask, value) (((value) & (mask)) / ((mask) & -(mask)))
#define FIELD_PREP(mask, value) (((value) * ((mask) & -(mask))) & (mask))
#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))

#define HZ_PER_KHZ 1000UL
#define HZ_PER_MHZ 1000000UL
#define USEC_PER_MSEC 1000L
#define USEC_PER_SEC 1000000L

#define DIV_ROUND_UP(n, d) (((n) + (d) - 1) / (d))
#define ALIGN(value, step) (DIV_ROUND_UP(value, step) * (step))
#define div_u64(n, d) ((u64)(n) / (u32)(d))

/* A half is rounded away from zero. */
#define DIV_ROUND_CLOSEST(n, d)                             \
    ({                                                      \
        __auto_type camboard_n = (n);                       \
        __auto_type camboard_d = (d);                       \
        camboard_n == 0 || (camboard_n > 0) == (camboard_d > 0) \
            ? (camboard_n + camboard_d / 2) / camboard_d    \
            : (camboard_n - camboard_d / 2) / camboard_d;   \
    })

/* The two operands get names of their own at each use, so that uses can be nested. */
#define CAMBOARD_CHOOSE_AS(a, is_first, b, x, y) ({ __auto_type x = (a); __auto_type y = (b); x is_first y ? x : y; })
#define CAMBOARD_CHOOSE_NUMBERED(a, is_first, b, n) CAMBOARD_CHOOSE_AS(a, is_first, b, camboard_a##n, camboard_b##n)
#define CAMBOARD_CHOOSE(a, is_first, b, n) CAMBOARD_CHOOSE_NUMBERED(a, is_first, b, n)

#define min(a, b) CAMBOARD_CHOOSE(a, <, b, __COUNTER__)
#define max(a, b) CAMBOARD_CHOOSE(a, >, b, __COUNTER__)
#define clamp(value, low, high) min(max(value, low), high)

#define min_t(type, a, b) min((type)(a), (type)(b))
#define max_t(type, a, b) max((type)(a), (type)(b))
#define clamp_t(type, value, low, high) clamp((type)(value), (type)(low), (type)(high))
#define clamp_val(value, low, high) clamp_t(__typeof__(value), value, low, high)

/* Drivers pass it differences of unsigned numbers, which it reads as signed. */
#define abs(value) \
    __builtin_choose_expr(sizeof(value) == 8, __builtin_llabs((s64)(value)), __builtin_abs((int)(value)))

#define fls(value) ((u32)(value) ? 32 - __builtin_clz(value) : 0)
#define ilog2(value) ((value) ? 63 - __builtin_clzll(value) : -1)

#endif
