/* RT-Thread's behaviour, a command for each subject. It is built with soft timers. */

#include <rtthread.h>
#include <rthw.h>
#include <rtdevice.h>
#include <rtdbg.h>

#define SAY rt_kprintf
#define COMMAND(name) static int name(void); MSH_CMD_EXPORT(name, Test.); static int name(void)

_Static_assert(RTTHREAD_VERSION == 30103 && RT_MQ_BUF_SIZE(5, 2) == 24, "");

static struct rt_semaphore sem;
static volatile uint32_t count;

static rt_thread_t start(void (*entry)(void *), void *parameter, int priority)
{
    rt_thread_t thread = rt_thread_create("worker", entry, parameter, 1024, priority, 2);

    rt_thread_startup(thread);
    return thread;
}

static int in_timer(void (*callback)(void *), int flag)
{
    rt_timer_start(rt_timer_create("t", callback, RT_NULL, 1, flag));
    return rt_thread_delay(5);
}

static void take(void *unused) { rt_sem_take(&sem, RT_WAITING_FOREVER); SAY("took "); }
static void nap(void *unused) { rt_thread_delay(3); SAY("woke@%d ", (int)rt_tick_get()); }

COMMAND(preemption)
{
    LOG_D("%d", does_not_exist);
    start(nap, RT_NULL, 5);
    rt_hw_us_delay(9000);
    SAY("done@%d ", (int)rt_tick_get());

    rt_sem_init(&sem, "sem", 0, 0);
    rt_thread_t taker = start(take, RT_NULL, 5);
    SAY("listed:%d ", sem.parent.suspend_thread.next == &taker->tlist);

    rt_base_t level = rt_hw_interrupt_disable();
    rt_sem_release(&sem);
    SAY("masked ");
    rt_hw_interrupt_enable(level);
    SAY("stat:%d", taker->stat);
    return 0;
}

static void say_cleanup(rt_thread_t thread) { SAY("%s:%d ", rt_thread_self()->name, rt_critical_level()); }
static void pause_itself(void *unused) { rt_thread_suspend(rt_thread_self()); rt_schedule(); SAY("resumed "); }

COMMAND(suspension)
{
    rt_thread_t thread = start(pause_itself, RT_NULL, 5);

    thread->cleanup = say_cleanup;
    SAY("stat:%d again:%d ", thread->stat, (int)rt_thread_suspend(thread));
    rt_thread_resume(thread);
    SAY("later ");
    return rt_thread_delay(1);
}

static void spin(void *unused) { for (;;) count++; }
static void delete_interrupted(void *unused) { rt_thread_delete(rt_thread_self()); }

COMMAND(deleted_by_handler)
{
    rt_thread_t thread = start(spin, RT_NULL, 25);

    in_timer(delete_interrupted, 0);
    SAY("stat:%d", thread->stat);
    return 0;
}

static void add_one(void) { count++; }
static void say_switch(rt_thread_t from, rt_thread_t to) { SAY("%s>%s ", from->name, to->name); }

COMMAND(hooks)
{
    rt_interrupt_enter_sethook(add_one);
    rt_scheduler_sethook(say_switch);
    rt_thread_delay(3);
    rt_scheduler_sethook(RT_NULL);
    rt_interrupt_enter_sethook(RT_NULL);
    SAY("ticks:%d ", (int)count);

    rt_thread_idle_sethook(add_one);
    rt_thread_delay(3);
    rt_thread_idle_delhook(add_one);
    SAY("idle:%d %d", count > 10, (int)rt_thread_idle_delhook(add_one));
    return 0;
}

static void say_context(void *unused) { SAY("%s:%d ", rt_thread_self()->name, rt_interrupt_get_nest()); }
static void sleep_first(void *unused) { rt_thread_delay(1); say_context(RT_NULL); }

COMMAND(timers)
{
    in_timer(say_context, RT_TIMER_FLAG_HARD_TIMER);
    return in_timer(sleep_first, RT_TIMER_FLAG_SOFT_TIMER);
}

COMMAND(pools)
{
    rt_mp_t pool = rt_mp_create("pool", 1, 5);
    void *block = rt_mp_alloc(pool, 0);

    SAY("size:%d none:%d ", (int)pool->block_size, rt_mp_alloc(pool, 2) == RT_NULL);
    SAY("errno:%d ", (int)rt_get_errno());
    rt_mp_free(block);
    SAY("free:%d", (int)pool->block_free_count);
    return rt_mp_delete(pool);
}

COMMAND(pins)
{
    rt_pin_attach_irq(9, PIN_IRQ_MODE_FALLING, say_context, RT_NULL);
    SAY("busy:%d ", (int)rt_pin_attach_irq(9, PIN_IRQ_MODE_RISING, say_context, RT_NULL));
    return rt_pin_irq_enable(rt_pin_get("GPIO0_B1"), PIN_IRQ_ENABLE);
}

static void say_work(struct rt_work *work, void *text) { SAY("%s@%d ", (char *)text, (int)rt_tick_get()); }

COMMAND(work)
{
    static struct rt_work late, usual, urgent;
    struct rt_workqueue *queue = rt_workqueue_create("q", 1024, 25);

    rt_work_init(&late, say_work, "late");
    rt_work_init(&usual, say_work, "usual");
    rt_work_init(&urgent, say_work, "urgent");
    rt_work_submit(&late, 3);
    rt_workqueue_dowork(queue, &usual);
    rt_workqueue_urgent_work(queue, &urgent);
    return rt_thread_delay(5);
}

COMMAND(containers)
{
    struct rt_ringbuffer *ring = rt_ringbuffer_create(6);
    struct item { int value; rt_slist_t link; } first = {1}, second = {2}, *each;
    rt_slist_t head = RT_SLIST_OBJECT_INIT(head);
    char text[5] = "";

    SAY("put:%d ", (int)rt_ringbuffer_put(ring, (rt_uint8_t *)"abcde", 5));
    rt_ringbuffer_putchar_force(ring, 'x');
    rt_ringbuffer_get(ring, (rt_uint8_t *)text, 4);
    SAY("%s ", text);

    rt_slist_append(&head, &first.link);
    rt_slist_insert(&head, &second.link);
    rt_slist_for_each_entry(each, &head, link) SAY("%d", each->value);
    return 0;
}

static void take_turns(void *name)
{
    for (int i = 0; i < 2; i++) {
        SAY("%s", (char *)name);
        rt_hw_us_delay(2000);
    }
}

COMMAND(slices)
{
    start(take_turns, "a", 25);
    start(take_turns, "b", 25);
    return rt_thread_delay(20);
}

static rt_device_t device;
static struct rt_timer timer;

static rt_err_t double_it(rt_device_t dev, int cmd, void *arg) { return 2 * cmd; }

static void use_objects(void *unused)
{
    char byte;

    rt_sem_init(&sem, "sem", 0, RT_IPC_FLAG_PRIO);
    SAY("flags:%d,%d ", sem.parent.parent.flag, timer.parent.flag);
    SAY("control:%d ", (int)rt_device_control(device, 4, RT_NULL));
    SAY("read:%d,", (int)rt_device_read(device, 0, &byte, 1));
    SAY("%d", (int)rt_get_errno());
    rt_sem_detach(&sem);
    rt_timer_detach(&timer);
}

COMMAND(allowed_in_handler)
{
    device = rt_device_create(RT_Device_Class_Char, 0);
    device->control = double_it;
    rt_device_register(device, "double", RT_DEVICE_FLAG_RDWR);

    rt_timer_init(&timer, "t", use_objects, RT_NULL, 1, RT_TIMER_FLAG_PERIODIC);
    rt_timer_start(&timer);
    rt_thread_delay(5);
    rt_device_destroy(device);
    return 0;
}

static struct rt_completion done;
static void await_done(void *unused) { SAY("got:%d", (int)rt_completion_wait(&done, 9)); }

COMMAND(completion_reused)
{
    rt_completion_init(&done);
    start(await_done, RT_NULL, 25);
    rt_thread_delay(1);

    rt_completion_done(&done);
    rt_completion_init(&done);
    return rt_thread_delay(20);
}

static rt_mq_t queue;
static void receive_later(void *unused) { char byte; rt_thread_delay(4); rt_mq_recv(queue, &byte, 1, 0); }

COMMAND(full_queue)
{
    queue = rt_mq_create("queue", 1, 1, 0);
    rt_mq_send(queue, "a", 1);
    start(receive_later, RT_NULL, 25);

    SAY("%d ", (int)rt_mq_send_wait(queue, "b", 1, 0));
    SAY("%d ", (int)rt_mq_send_wait(queue, "b", 1, 2));
    SAY("%d ", (int)rt_mq_send_wait(queue, "b", 1, 9));
    SAY("%d of %d", queue->entry, queue->max_msgs);
    return 0;
}

COMMAND(sends_nothing) { return rt_mq_send(rt_mq_create("queue", 4, 1, 0), "", 0); }

COMMAND(waits_second)
{
    rt_completion_init(&done);
    start(await_done, RT_NULL, 5);
    return rt_completion_wait(&done, 1);
}

static void old_style(void)
{
    rt_mb_urgent(rt_mb_create("box", 3, 0), 1);
}
FINSH_FUNCTION_EXPORT_ALIAS(old_style, __cmd_add_mailbox, Test.);

COMMAND(detaches_dynamic) { return rt_thread_detach(start(spin, RT_NULL, 25)); }
COMMAND(delays_for_ever) { return rt_thread_delay(RT_WAITING_FOREVER); }
