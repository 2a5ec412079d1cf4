/*
 * The checks that the toolchain puts into every function. It includes this file before each
 * source. What they need is kept below RAM, where checked code cannot reach it.
 */

#include <generated/cpu.h>

#define CAMBOARD_CHECK static inline __attribute__((always_inline, used, nodebug))
#define CAMBOARD_HOST(name) __attribute__((import_module("cpu"), import_name(#name)))
#define CAMBOARD_CPU(word) (*(volatile unsigned *)CAMBOARD_CPU_##word)

/* One frame of the shadow call stack: where a running function is, and how often it has looped. */
struct __camboard_frame {
    volatile unsigned site;
    volatile unsigned iterations;
};

CAMBOARD_HOST(trap) _Noreturn void __camboard_trap(int kind, unsigned address, unsigned size);
CAMBOARD_HOST(bus_read) unsigned __camboard_bus_read(unsigned address);
CAMBOARD_HOST(bus_write) void __camboard_bus_write(unsigned address, unsigned value);
CAMBOARD_HOST(end_slice) void __camboard_end_slice(void);

CAMBOARD_CHECK void __camboard_check_stack(void *stack_pointer)
{
    if ((unsigned)stack_pointer - CAMBOARD_CPU(STACK_BASE) > CAMBOARD_CPU(STACK_SIZE))
        __camboard_trap(CAMBOARD_TRAP_STACK, 0, 0);
}

CAMBOARD_CHECK struct __camboard_frame *__camboard_enter(unsigned site)
{
    struct __camboard_frame *frame = (void *)CAMBOARD_CPU(CALL_STACK_TOP);

    frame->site = site;
    frame->iterations = 0;
    CAMBOARD_CPU(CALL_STACK_TOP) = (unsigned)(frame + 1);

    if ((unsigned)frame >= CAMBOARD_CALL_STACK_LIMIT)
        __camboard_trap(CAMBOARD_TRAP_DEPTH, 0, 0);
    return frame;
}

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

CAMBOARD_CHECK int __camboard_is_ram(unsigned address, unsigned size)
{
    unsigned offset = address - CAMBOARD_RAM_BASE;
    unsigned ram_size = CAMBOARD_CPU(RAM_SIZE);

    return (unsigned long long)offset + size <= ram_size;
}

/* Whatever is not RAM goes to the bus, so a register needs neither `volatile` nor a macro. */

CAMBOARD_CHECK unsigned __camboard_load(volatile unsigned *word)
{
    return __camboard_is_ram((unsigned)word, 4) ? *word : __camboard_bus_read((unsigned)word);
}

CAMBOARD_CHECK void __camboard_store(volatile unsigned *word, unsigned value)
{
    if (__camboard_is_ram((unsigned)word, 4))
        *word = value;
    else
        __camboard_bus_write((unsigned)word, value);
}

CAMBOARD_CHECK void __camboard_check_read(void *address, unsigned size)
{
    if (size > 0 && !__camboard_is_ram((unsigned)address, size))
        __camboard_trap(CAMBOARD_TRAP_READ, (unsigned)address, size);
}

CAMBOARD_CHECK void __camboard_check_write(void *address, unsigned size)
{
    if (size > 0 && !__camboard_is_ram((unsigned)address, size))
        __camboard_trap(CAMBOARD_TRAP_WRITE, (unsigned)address, size);
}

/* A function pointer is a small number: an index into WebAssembly's table. */
CAMBOARD_CHECK void __camboard_check_call(void *function)
{
    if ((unsigned)function - 1 >= CAMBOARD_CPU(FUNCTIONS))
        __camboard_trap(CAMBOARD_TRAP_CALL, (unsigned)function, 0);
}

CAMBOARD_CHECK void __camboard_check_divisor(_Bool is_zero)
{
    if (is_zero)
        __camboard_trap(CAMBOARD_TRAP_DIVISION, 0, 0);
}

CAMBOARD_CHECK void __camboard_unreachable(void)
{
    __camboard_trap(CAMBOARD_TRAP_UNREACHABLE, 0, 0);
}
