/* The part of support.c that is RT-Thread's. */

#include <rtthread.h>
#include <generated/members.h>

#define SYSTEM_HEAP(call) rt_##call

/* The operations that C sees on a device whose driver is not in C. */
static const struct rt_device_ops device_ops = {
    rt_device_init, rt_device_open, rt_device_close,
    rt_device_read, rt_device_write, rt_device_control,
};

/* Likewise for a camera, in the order of struct rk_camera_ops. */
static const void *const camera_ops[] = {
    rt_device_init, rt_device_open, rt_device_close, rt_device_control, RT_NULL,
};

/* The offset and size of each struct and member that c/bridge/members.ts lists. */
#define STRUCT(tag) {0, sizeof(struct tag)},
#define MEMBER(tag, name) {__builtin_offsetof(struct tag, name), sizeof(((struct tag *)0)->name)},
static const unsigned short members[][2] = {CAMBOARD_MEMBERS(STRUCT, MEMBER)};

#ifdef RT_USING_DEVICE_OPS
#define USES_DEVICE_OPS 1
#else
#define USES_DEVICE_OPS 0
#endif

#ifdef RT_USING_TIMER_SOFT
#define TIMER_STACK_SIZE RT_TIMER_THREAD_STACK_SIZE
#else
#define TIMER_STACK_SIZE 0
#endif

#define SYSTEM_MANIFEST                         \
    .name_max = RT_NAME_MAX,                    \
    .uses_device_ops = USES_DEVICE_OPS,         \
    .device_ops = &device_ops,                  \
    .members = members,                         \
    .timer_priority = RT_TIMER_THREAD_PRIO,     \
    .timer_stack_size = TIMER_STACK_SIZE,       \
    .device_size = sizeof(struct rt_device)
