/* Linked into every program. It is compiled with the user's switches, which decide the layouts. */

#include <stddef.h>

#ifdef __RK_OS__
#include "support-rkos.h"
#else
#include "support-rtthread.h"
#endif

#include "memory.c"

#define WEAK __attribute__((weak))

/* The board enters C here. A function that takes fewer arguments ignores the others. */
int __camboard_call(int (*function)(int, int, int, int), int a, int b, int c, int d)
{
    return function(a, b, c, d);
}

/* The linker marks the ends of each table. These empty entries make sure that both exist. */
static const struct camboard_hook no_hook CAMBOARD_TABLE(camboard_hooks) = {0};
static const struct camboard_command no_command CAMBOARD_TABLE(camboard_commands) = {0};

extern const char __start_camboard_hooks[], __stop_camboard_hooks[];
extern const char __start_camboard_commands[], __stop_camboard_commands[];

WEAK int main(int argc, char **argv);

/* The board reads this, as `MANIFEST` in c/bridge/structs.ts. */
const struct {
    unsigned name_max;
    unsigned uses_device_ops;
    const void *device_ops, *camera_ops;
    const void *hooks, *hooks_end;
    const void *commands, *commands_end;
    const void *main;
    const void *members;
    unsigned timer_priority, timer_stack_size;
    const void *bound_by_name;
    unsigned device_size;
} __camboard_manifest = {
    SYSTEM_MANIFEST,
    .camera_ops = camera_ops,
    .hooks = __start_camboard_hooks,
    .hooks_end = __stop_camboard_hooks,
    .commands = __start_camboard_commands,
    .commands_end = __stop_camboard_commands,
    .main = main,
};

/* The parts of the C library that allocate get the board's heap, and not one of their own. */

WEAK void *malloc(size_t size)
{
    return SYSTEM_HEAP(malloc)(size);
}

WEAK void *calloc(size_t count, size_t size)
{
    return SYSTEM_HEAP(calloc)(count, size);
}

WEAK void *realloc(void *block, size_t size)
{
    return SYSTEM_HEAP(realloc)(block, size);
}

WEAK void free(void *block)
{
    SYSTEM_HEAP(free)(block);
}
