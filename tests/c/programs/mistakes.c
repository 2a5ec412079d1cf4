/* Each command makes one mistake, in a function of its own name. */

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "drv_vicap.h"

#define COMMAND(name)               \
    static void name(void);         \
    MSH_CMD_EXPORT(name, A mistake) \
    static void name(void)

static volatile int zero;

static void in_timer(void (*callback)(void *))
{
    rt_timer_start(rt_timer_create("t", callback, RT_NULL, 1, RT_TIMER_FLAG_PERIODIC));
    rt_thread_mdelay(5);
}

static void in_thread(void (*entry)(void *), rt_uint32_t stack_size)
{
    rt_thread_startup(rt_thread_create("worker", entry, RT_NULL, stack_size, 10, 10));
    rt_thread_mdelay(60000);
}

COMMAND(asserts) { RT_ASSERT(zero == 1) }
COMMAND(asserts_as_libc) { assert(zero); }
COMMAND(traps) { __builtin_trap(); }
COMMAND(aborts) { abort(); }
COMMAND(divides) { rt_kprintf("%d\n", 100 / zero); }

COMMAND(stores_null) { ((struct vicap_video_buf *)0)->index = 1; }
COMMAND(loads_null) { rt_kprintf("%d\n", *(int *)zero); }
COMMAND(stores_wild) { *(int *)0x10000000 = 1; }
COMMAND(copies_wild) { memcpy((void *)0x30000000, "abc", 4); }
COMMAND(copies_from_wild) { char to[4]; memcpy(to, (void *)0x10000000, 4); }
COMMAND(copies_from_null) { struct vicap_video_buf to = *(struct vicap_video_buf *)zero; }
COMMAND(assigns_null) { *(struct vicap_video_buf *)zero = (struct vicap_video_buf){0}; }
COMMAND(measures_null) { rt_kprintf("%d\n", strlen((char *)zero)); }
COMMAND(calls_null) { ((void (*)(void))zero)(); }
COMMAND(calls_wild) { ((void (*)(void))0x20000100)(); }
COMMAND(misses_the_bus) { *(volatile uint32_t *)0x40000100 = 1; }
COMMAND(reads_a_byte_of_a_register) { zero = *(volatile uint8_t *)VICAP; }
COMMAND(opens_null) { rt_device_open(rt_device_find("nothing"), 3); }
COMMAND(passes_null) { rt_device_control(rt_device_find("vicap_0"), 2, RT_NULL); }
COMMAND(writes_to_null) { fputs("a", fopen("no/such/file", "w")); }

COMMAND(frees_twice)
{
    void *block = rt_malloc(8);

    rt_free(block);
    rt_free(block);
}

COMMAND(takes_a_deleted_semaphore)
{
    rt_sem_t sem = rt_sem_create("s", 0, 0);

    rt_sem_delete(sem);
    rt_sem_take(sem, 1);
}

static int *volatile no_int;
COMMAND(adds_to_null) { __atomic_fetch_add(no_int, 1, __ATOMIC_SEQ_CST); }

static int index_of(struct vicap_video_buf buffer) { return buffer.index; }
COMMAND(passes_null_by_value) { index_of(*(struct vicap_video_buf *)no_int); }

static int count_paths(int depth) { return depth ? count_paths(depth - 1) + count_paths(depth - 1) : 1; }
COMMAND(recurses_for_ages) { zero = count_paths(60); }

static int descend(int depth) { return descend(depth + 1) + zero; }
COMMAND(recurses) { descend(0); }

static void fill_a_large_array(void *unused)
{
    char line[4096];

    rt_memset(line, 0, sizeof line);
}
COMMAND(outgrows_its_stack) { in_thread(fill_a_large_array, 512); }

static rt_err_t call_itself(rt_device_t dev, int cmd, void *arg) { return rt_device_control(dev, 0, 0); }
COMMAND(recurses_through_a_device)
{
    static struct rt_device device = {.control = call_itself};

    rt_device_register(&device, "loop", 0);
    call_itself(&device, 0, 0);
}

static void sleep_in_handler(void *unused) { rt_thread_mdelay(1); }
COMMAND(blocks_in_a_handler) { in_timer(sleep_in_handler); }

static void spin(void *unused) { while (1); }
COMMAND(spins) { spin(0); }
COMMAND(spins_in_a_handler) { in_timer(spin); }
COMMAND(spins_in_a_thread) { in_thread(spin, 512); }

COMMAND(spins_masked)
{
    rt_hw_interrupt_disable();
    for (;;)
        HAL_DelayUs(100);
}

COMMAND(polls) { while (!(VICAP->DVP_INTSTAT & 1)); }
COMMAND(sleeps_for_ever) { while (1) rt_thread_mdelay(100); }
COMMAND(waits_for_nobody) { rt_sem_take(rt_sem_create("lonely", 0, 0), RT_WAITING_FOREVER); }

static int read_id(void)
{
    uint8_t id = 0;

    for (int tries = 0; tries < 3; tries++)
        rt_i2c_master_recv(rt_i2c_bus_device_find("i2c0"), 0x3c, 0, &id, 1);
    return id;
}
COMMAND(probes_for_ever) { while (read_id() != 0x21) rt_thread_mdelay(2); }

static void isr(void) { *(int *)zero = 1; }
COMMAND(fails_in_the_vicap_handler)
{
    rk_device *vicap = rk_find_device("vicap_0");
    struct vicap_video_requestbuffers request = {VICAP_WORKMODE_BLOCK_PINGPONG, 3};

    rk_device_open(vicap, 3);
    rk_device_control(vicap, RK_DEVICE_CTRL_VICAP_REQBUF, &request);
    for (struct vicap_video_buf buf = {0}; buf.index < 3; buf.index++)
        rk_device_control(vicap, RK_DEVICE_CTRL_VICAP_QBUF, &buf);
    rk_device_control(vicap, RK_DEVICE_CTRL_VICAP_STREAM_ON, RK_NULL);

    HAL_NVIC_SetIRQHandler(VICAP_IRQn, isr);
    rt_thread_mdelay(500);
}

COMMAND(works) { rt_kprintf("still here\n"); rt_thread_mdelay(1); }
