/* Commands that fail out of sight, return out of balance, keep a mutex, or never end. */
#include <finsh.h>
#include <hal_base.h>
#include <rthw.h>
#include <rtdevice.h>
#include <rtthread.h>

#define COMMAND(name) \
    static int name(void); \
    MSH_CMD_EXPORT(name, A test.); \
    static int name(void)

static volatile int never;
static struct rt_mutex lock;

static void after(int ticks, void (*callback)(void *), int flag)
{
    rt_timer_start(rt_timer_create("tick", callback, RT_NULL, ticks, flag));
}

static void in_thread(void (*entry)(void *), int priority)
{
    rt_thread_startup(rt_thread_create("worker", entry, RT_NULL, 1024, priority, 10));
}

COMMAND(healthy)
{
    if (rt_mutex_take(&lock, 0) != RT_EOK) return 1;
    rt_thread_mdelay(20);
    return rt_mutex_release(&lock);
}

/* Failures in handlers */

static void store_null(void *unused) { *(volatile int *)RT_NULL = 1; }
static void assert_set(void *pointer) { RT_ASSERT(pointer); }

COMMAND(two_handlers_fail)
{
    after(1, store_null, RT_TIMER_FLAG_ONE_SHOT);
    after(1, assert_set, RT_TIMER_FLAG_ONE_SHOT);
    HAL_DelayMs(5);
    return 0;
}

/* Balance */

static void mask(void *unused) { rt_hw_interrupt_disable(); /* masks */ }
static void hold_off(void *unused) { rt_enter_critical(); /* locks */ }
static void enter(void *unused) { rt_interrupt_enter(); /* enters */ }
static void leave(void *unused) { rt_interrupt_leave(); /* leaves */ }
static void mask_in_work(struct rt_work *work, void *data) { mask(data); }

COMMAND(stays_masked) { mask(RT_NULL); return 0; }
COMMAND(stays_locked) { hold_off(RT_NULL); return 0; }
COMMAND(stays_entered) { enter(RT_NULL); return 0; }
COMMAND(thread_locks) { in_thread(hold_off, 5); return 0; }
COMMAND(timer_masks) { after(1, mask, RT_TIMER_FLAG_ONE_SHOT); return rt_thread_mdelay(5); }
COMMAND(timer_enters) { after(1, enter, RT_TIMER_FLAG_PERIODIC); return rt_thread_mdelay(5); }
COMMAND(timer_leaves) { after(1, leave, RT_TIMER_FLAG_ONE_SHOT); return rt_thread_mdelay(5); }

COMMAND(work_masks)
{
    static struct rt_work work;

    rt_work_init(&work, mask_in_work, RT_NULL);
    return rt_workqueue_dowork(rt_workqueue_create("queue", 1024, 5), &work);
}

static void balanced(void *unused)
{
    rt_interrupt_enter();
    rt_enter_critical();
    rt_hw_interrupt_enable(rt_hw_interrupt_disable());
    rt_exit_critical();
    rt_interrupt_leave();
}

COMMAND(timer_in_a_section)
{
    after(1, balanced, RT_TIMER_FLAG_ONE_SHOT);
    rt_enter_critical();
    HAL_DelayMs(3);
    rt_exit_critical();
    return 0;
}

/* Mutexes */

static void take(void *unused) { rt_mutex_take(&lock, RT_WAITING_FOREVER); /* takes */ }

COMMAND(command_holds) { take(RT_NULL); return 0; }
COMMAND(thread_holds) { in_thread(take, 5); return 0; }
COMMAND(detaches_held) { take(RT_NULL); return rt_mutex_detach(&lock); }
COMMAND(traps_holding) { take(RT_NULL); take(RT_NULL); store_null(RT_NULL); return 0; }

/* Loops. Each turn costs the host much and the board little, so only wall time can end them. */

static void crawl(void *unused)
{
    static struct { char bytes[1 << 14]; } from, to;

    rt_kprintf("looping\n");
    while (!never) to = from;
}

static int fibonacci(int n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }

COMMAND(loops_masked) { take(RT_NULL); mask(RT_NULL); crawl(RT_NULL); return 0; }
COMMAND(loops_locked) { hold_off(RT_NULL); crawl(RT_NULL); return 0; }
COMMAND(loops_entered) { enter(RT_NULL); crawl(RT_NULL); return 0; }
COMMAND(recurses_masked) { mask(RT_NULL); rt_kprintf("looping\n"); return fibonacci(80); }
COMMAND(starves_the_shell) { in_thread(crawl, 5); return 0; }
COMMAND(loops_in_a_timer) { after(1, crawl, RT_TIMER_FLAG_ONE_SHOT); return rt_thread_mdelay(5); }

static int setup(void) { return rt_mutex_init(&lock, "lock", RT_IPC_FLAG_FIFO); }
INIT_APP_EXPORT(setup);
