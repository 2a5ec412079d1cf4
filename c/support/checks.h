/* The checks that are inlined. The toolchain includes this file before each source. */

#include "cpu.h"

#define CAMBOARD_CHECK static inline __attribute__((always_inline, used, nodebug))

CAMBOARD_HOST(unset) void __camboard_unset(unsigned variable);
CAMBOARD_HOST(zero_divisor) void __camboard_zero_divisor(void);

CAMBOARD_CHECK void __camboard_leave(struct __camboard_frame *frame)
{
    CAMBOARD_CPU(CALL_STACK_TOP) = (unsigned)frame;
}

CAMBOARD_CHECK void __camboard_iterate(struct __camboard_frame *frame)
{
    frame->iterations++;
    if ((int)--CAMBOARD_CPU(ITERATIONS_LEFT) <= 0)
        __camboard_end_slice();
}

CAMBOARD_CHECK void __camboard_check_set(_Bool is_set, unsigned variable)
{
    if (!is_set)
        __camboard_unset(variable);
}

/* A function pointer is a small number: an index into WebAssembly's table. */
CAMBOARD_CHECK void __camboard_check_call(void *function)
{
    if ((unsigned)function - 1 >= CAMBOARD_CPU(FUNCTIONS))
        __camboard_trap(CAMBOARD_TRAP_CALL, (unsigned)function);
}

CAMBOARD_CHECK void __camboard_check_divisor(_Bool is_zero)
{
    if (is_zero)
        __camboard_zero_divisor();
}

CAMBOARD_CHECK void __camboard_unreachable(void)
{
    __camboard_trap(CAMBOARD_TRAP_UNREACHABLE, 0);
}

/* The last two are only in a build for `check`, or for a seed. */

CAMBOARD_HOST(line) void __camboard_line(unsigned site);

CAMBOARD_CHECK void __camboard_count_line(unsigned site)
{
    __camboard_line(site);
}

CAMBOARD_CHECK void __camboard_race_point(void)
{
    if (CAMBOARD_CPU(HAS_SCHEDULE))
        __camboard_shared_access();
}
