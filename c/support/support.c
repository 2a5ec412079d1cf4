/* Linked into every program. It is compiled with the user's switches, which decide the layouts. */

#include <rtthread.h>
#include <generated/members.h>

#include "memory.c"

/* The board enters C here. A function that takes fewer arguments ignores the others. */
int __camboard_call(int (*function)(int, int, int, int), int a, int b, int c, int d)
{
    return function(a, b, c, d);
}

/* The operations that C sees on a device whose driver is not in C. */
static const struct rt_device_ops device_ops = {
    rt_device_init, rt_device_open, rt_device_close,
    rt_device_read, rt_device_write, rt_device_control,
};

/* Likewise for a camera, in the order of struct rk_camera_ops. */
static const void *const camera_ops[] = {
    rt_device_init, rt_device_open, rt_device_close, rt_device_control, RT_NULL,
};

/* The linker marks the ends of each table. These empty entries make sure that both exist. */
static const struct camboard_hook no_hook CAMBOARD_TABLE(camboard_hooks) = {0};
static const struct camboard_command no_command CAMBOARD_TABLE(camboard_commands) = {0};

extern const char __start_camboard_hooks[], __stop_camboard_hooks[];
extern const char __start_camboard_commands[], __stop_camboard_commands[];

RT_WEAK int main(int argc, char **argv);

/* The offset and size of each struct and member that c/bridge/members.ts lists. */
#define STRUCT(tag) {0, sizeof(struct tag)},
#define MEMBER(tag, name) {__builtin_offsetof(struct tag, name), sizeof(((struct tag *)0)->name)},
static const unsigned short members[][2] = {CAMBOARD_MEMBERS(STRUCT, MEMBER)};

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
} __camboard_manifest = {
    RT_NAME_MAX,
#ifdef RT_USING_DEVICE_OPS
    1,
#else
    0,
#endif
    &device_ops, camera_ops,
    __start_camboard_hooks, __stop_camboard_hooks,
    __start_camboard_commands, __stop_camboard_commands,
    main,
    members,
#ifdef RT_USING_TIMER_SOFT
    RT_TIMER_THREAD_PRIO, RT_TIMER_THREAD_STACK_SIZE,
#endif
};

/* The parts of the C library that allocate get the board's heap, and not one of their own. */

RT_WEAK void *malloc(rt_size_t size)
{
    return rt_malloc(size);
}

RT_WEAK void *calloc(rt_size_t count, rt_size_t size)
{
    return rt_calloc(count, size);
}

RT_WEAK void *realloc(void *block, rt_size_t size)
{
    return rt_realloc(block, size);
}

RT_WEAK void free(void *block)
{
    rt_free(block);
}
