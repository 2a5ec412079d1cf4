/* Bits, and choices that the preprocessor makes. */

#ifndef CAMBOARD_ZEPHYR_SYS_UTIL_MACRO_H
#define CAMBOARD_ZEPHYR_SYS_UTIL_MACRO_H

#define BIT(n) (1UL << (n))
#define BIT64(n) (1ULL << (n))
#define BIT_MASK(n) (BIT(n) - 1UL)
#define IS_BIT_SET(value, n) ((((value) >> (n)) & 1) != 0)
#define WRITE_BIT(variable, n, set) ((variable) = (set) ? (variable) | BIT(n) : (variable) & ~BIT(n))
#define IS_POWER_OF_TWO(x) ((x) != 0 && ((x) & ((x) - 1)) == 0)

#define GENMASK(high, low) ((~0UL << (low)) & (~0UL >> (31 - (high))))
#define LSB_GET(value) ((value) & -(value))
#define FIELD_GET(mask, value) (((value) & (mask)) / LSB_GET(mask))
#define FIELD_PREP(mask, value) (((value) * LSB_GET(mask)) & (mask))

#define CAMBOARD_PASTE(a, b) a##b
#define UTIL_CAT(a, b) CAMBOARD_PASTE(a, b)

/* A probe that expands to `~, x` moves x into second place. Any other leaves the fallback there. */
#define CAMBOARD_SECOND_OF(first, second, ...) second
#define CAMBOARD_SECOND(...) CAMBOARD_SECOND_OF(__VA_ARGS__, ~)
#define CAMBOARD_PROBE_ONE_1 ~, 1
#define CAMBOARD_PROBE_ZERO_0 ~, 1

/* 1 for a macro that is defined as 1, and otherwise 0. */
#define IS_ENABLED(flag) CAMBOARD_SECOND(CAMBOARD_PASTE(CAMBOARD_PROBE_ONE_, flag), 0)
#define CAMBOARD_IS_ZERO(flag) CAMBOARD_SECOND(CAMBOARD_PASTE(CAMBOARD_PROBE_ZERO_, flag), 0)

/* Each branch is in parentheses, which are taken off. */
#define CAMBOARD_UNWRAP(...) __VA_ARGS__
#define CAMBOARD_CHOOSE_1(yes, no) CAMBOARD_UNWRAP yes
#define CAMBOARD_CHOOSE_0(yes, no) CAMBOARD_UNWRAP no
#define COND_CODE_1(flag, yes, no) UTIL_CAT(CAMBOARD_CHOOSE_, IS_ENABLED(flag))(yes, no)
#define COND_CODE_0(flag, yes, no) UTIL_CAT(CAMBOARD_CHOOSE_, CAMBOARD_IS_ZERO(flag))(yes, no)
#define IF_ENABLED(flag, code) COND_CODE_1(flag, code, ())
#define IF_DISABLED(flag, code) COND_CODE_1(flag, (), code)

#endif
