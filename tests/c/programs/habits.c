/* The kernel as RT-Thread's own tests use it, and its rarer calls. A command for each subject. */

#include <finsh.h>
#include <rtdevice.h>
#include <rthw.h>

#define SAY rt_kprintf
#define COMMAND(name) static int name(void); MSH_CMD_EXPORT(name, Test.); static int name(void)

ALIGN(RT_ALIGN_SIZE) static char stacks[2][512];
static struct rt_thread first, second;
static volatile unsigned counts[2];

static rt_thread_t start(void (*entry)(void *), void *parameter, int priority)
{
    rt_thread_t thread = rt_thread_create("worker", entry, parameter, 512, priority, 5);

    rt_thread_startup(thread);
    return thread;
}

/* Threads */

static void nothing(void *unused) {}
static void count_up(void *index) { for (;;) counts[(int)index]++; }

COMMAND(unequal_slices)
{
    rt_thread_init(&first, "first", count_up, (void *)0, stacks[0], sizeof stacks[0], 25, 10);
    rt_thread_init(&second, "second", count_up, (void *)1, stacks[1], sizeof stacks[1], 25, 5);
    SAY("mask:%x ", (int)first.number_mask);
    rt_thread_startup(&first);
    rt_thread_startup(&second);

    rt_thread_delay(3);
    SAY("mask:%x left:%d,%d ", (int)first.number_mask, (int)first.remaining_tick, (int)second.remaining_tick);
    rt_thread_delay(12);

    rt_enter_critical();
    if (first.stat != RT_THREAD_CLOSE) rt_thread_detach(&first);
    if (second.stat != RT_THREAD_CLOSE) rt_thread_detach(&second);
    rt_exit_critical();

    SAY("ratio:%u stat:%d", (counts[0] + counts[1] / 2) / counts[1], first.stat);
    return 0;
}

static void say_ended(rt_thread_t thread) { SAY("cleanup:%d ", thread->stat); }
static void nap(void *unused) { for (;;) rt_thread_delay(1); }

COMMAND(endings)
{
    rt_thread_t sleeper = start(nap, RT_NULL, 5);
    rt_thread_t ended = start(nothing, RT_NULL, 5);
    rt_thread_t unstarted = rt_thread_create("never", nothing, RT_NULL, 512, 5, 5);

    sleeper->cleanup = say_ended;
    SAY("%d ", (int)rt_thread_delete(sleeper));
    SAY("%d ", (int)rt_thread_delete(ended));
    SAY("%d ", (int)rt_thread_delete(unstarted));

    for (int round = 0; round < 2; round++) {
        rt_thread_init(&first, "eight_ch", nothing, RT_NULL, stacks[0], sizeof stacks[0], 5, 5);
        first.cleanup = say_ended;
        rt_thread_startup(&first);
        rt_thread_delay(1);
    }
    SAY("%.*s", RT_NAME_MAX, first.name);
    return 0;
}

COMMAND(detaches_ended)
{
    rt_thread_init(&first, "first", nothing, RT_NULL, stacks[0], sizeof stacks[0], 5, 5);
    rt_thread_startup(&first);
    return rt_thread_detach(&first);
}

COMMAND(deletes_static)
{
    rt_thread_init(&second, "second", nothing, RT_NULL, stacks[1], sizeof stacks[1], 5, 5);
    return rt_thread_delete(&second);
}

static void yield_twice(void *name)
{
    for (int i = 0; i < 2; i++) {
        SAY("%s", (char *)name);
        rt_thread_yield();
    }
}

COMMAND(yields)
{
    start(yield_twice, "a", 25);
    start(yield_twice, "b", 25);
    return rt_thread_delay(2);
}

COMMAND(periods)
{
    rt_tick_t last = rt_tick_get();

    rt_hw_us_delay(2000);
    rt_thread_delay_until(&last, 5);
    SAY("%d@%d ", (int)last, (int)rt_tick_get());

    rt_hw_us_delay(7000);
    rt_thread_delay_until(&last, 5);
    SAY("%d@%d", (int)last, (int)rt_tick_get());
    return 0;
}

/* Locks */

static rt_mutex_t lock;

static void hold_for(void *ticks)
{
    rt_mutex_take(lock, RT_WAITING_FOREVER);

    rt_tick_t since = rt_tick_get();
    while (rt_tick_get() - since < (rt_tick_t)ticks);
    rt_mutex_release(lock);
}

COMMAND(inheritance)
{
    lock = rt_mutex_create("lock", RT_IPC_FLAG_PRIO);
    rt_thread_t low = start(hold_for, (void *)3, 25);

    rt_thread_delay(1);
    start(hold_for, (void *)0, 22);
    rt_thread_delay(1);
    SAY("%d of %d, owns:%d ", low->current_priority, lock->original_priority, lock->owner == low);

    rt_thread_delay(4);
    SAY("free:%d control:%d", lock->value, (int)rt_mutex_control(lock, RT_IPC_CMD_RESET, RT_NULL));
    return rt_mutex_delete(lock);
}

static void leave_holding(void *unused)
{
    rt_mutex_take(lock, RT_WAITING_FOREVER);
    rt_thread_delete(rt_thread_self());
    rt_schedule();
}

COMMAND(deletes_itself_holding)
{
    lock = rt_mutex_create("lock", RT_IPC_FLAG_PRIO);
    start(leave_holding, RT_NULL, 5);
    SAY("take:%d", (int)rt_mutex_take(lock, 2));
    return 0;
}

static void say_text(void *text) { SAY("%s ", (char *)text); }

COMMAND(spin_locks)
{
    struct rt_spinlock spin;

    rt_spin_lock_init(&spin);
    rt_spin_lock(&spin);
    start(say_text, "high", 5);
    SAY("locked ");
    rt_spin_unlock(&spin);

    rt_timer_start(rt_timer_create("t", say_text, "timer", 1, 0));
    rt_base_t level = rt_spin_lock_irqsave(&spin);
    rt_hw_us_delay(2000);
    SAY("masked ");
    rt_spin_unlock_irqrestore(&spin, level);
    return 0;
}

COMMAND(atomics)
{
    rt_atomic_t word, expected = 1;

    rt_atomic_store(&word, 5);
    SAY("%ld ", rt_atomic_add(&word, 3));
    SAY("%ld ", rt_atomic_sub(&word, 1));
    SAY("%ld ", rt_atomic_and(&word, 6));
    SAY("%ld ", rt_atomic_or(&word, 8));
    SAY("%ld ", rt_atomic_xor(&word, 2));
    SAY("%ld ", rt_atomic_exchange(&word, 9));
    SAY("%d ", (int)rt_atomic_compare_exchange_strong(&word, &expected, 4));
    SAY("%d ", (int)rt_atomic_compare_exchange_strong(&word, &expected, 4));
    SAY("%ld", rt_atomic_load(&word));
    return 0;
}

static void use_bus(void *bus)
{
    rt_uint8_t byte = 0;

    rt_i2c_master_send(bus, 0x3c, 0, &byte, 1);
    SAY("sent");
}

COMMAND(bus_lock)
{
    struct rt_i2c_bus_device *bus = rt_i2c_bus_device_find("i2c0");

    rt_i2c_bus_lock(bus, RT_WAITING_FOREVER);
    rt_thread_startup(rt_thread_create("other", use_bus, bus, 1024, 5, 5));
    rt_thread_delay(3);
    SAY("unlocks ");
    rt_i2c_bus_unlock(bus);
    return rt_thread_delay(3);
}

/* Messages */

static struct rt_mailbox mailbox;
static struct rt_messagequeue queue;
static struct rt_event event;
static struct rt_mempool pool;

static void read_mail(void *unused)
{
    char *text;

    while (rt_mb_recv(&mailbox, (rt_uint32_t *)&text, RT_WAITING_FOREVER) == RT_EOK) SAY("%s ", text);
    SAY("detached ");
}

static void read_messages(void *unused)
{
    char text[128];

    while (rt_mq_recv(&queue, text, sizeof text, 2) == RT_EOK) SAY("%s ", text);
}

COMMAND(messages)
{
    static char mails[8], texts[256];
    char usual[6];

    rt_mb_init(&mailbox, "box", mails, sizeof mails / 4, RT_IPC_FLAG_FIFO);
    start(read_mail, RT_NULL, 25);
    for (int i = 0; i < 3; i++) rt_mb_send_wait(&mailbox, (rt_uint32_t)"mail", RT_WAITING_FOREVER);
    rt_thread_delay(1);
    rt_mb_detach(&mailbox);

    rt_mq_init(&queue, "queue", texts, 128 - sizeof(void *), sizeof texts, RT_IPC_FLAG_FIFO);
    rt_mq_send(&queue, rt_strcpy(usual, "usual"), sizeof usual);
    rt_mq_urgent(&queue, "urgent", 7);
    SAY("full:%d ", (int)rt_mq_send(&queue, usual, 1));
    start(read_messages, RT_NULL, 25);
    return rt_thread_delay(5);
}

COMMAND(unused_null_pools)
{
    rt_ubase_t mail;

    rt_mq_init(&queue, "queue", RT_NULL, 16, 0, RT_IPC_FLAG_FIFO);
    rt_mb_init(&mailbox, "box", RT_NULL, 4, RT_IPC_FLAG_FIFO);
    SAY("%d %d", (int)rt_mb_recv(&mailbox, &mail, 0), (int)rt_mq_send(&queue, "a", 1));
    return 0;
}

COMMAND(mails_to_null)
{
    rt_mb_init(&mailbox, "box", RT_NULL, 4, RT_IPC_FLAG_FIFO);
    return rt_mb_send(&mailbox, 1);
}

COMMAND(null_queue_pool) { return rt_mq_init(&queue, "queue", RT_NULL, 4, 64, RT_IPC_FLAG_FIFO); }
COMMAND(null_stack) { return rt_thread_init(&first, "first", nothing, RT_NULL, RT_NULL, 512, 5, 5); }

static void await_both(void *unused)
{
    rt_uint32_t bits;

    if (rt_event_recv(&event, 0x28, RT_EVENT_FLAG_AND | RT_EVENT_FLAG_CLEAR, 9, &bits) == RT_EOK)
        SAY("got:%x left:%x ", (int)bits, (int)event.set);
}

static void await_block(void *name)
{
    SAY("%s:%d ", (char *)name, rt_mp_alloc(&pool, RT_WAITING_FOREVER) != RT_NULL);
}

static void *blocks[2];

COMMAND(waiters)
{
    static rt_uint8_t room[180];

    rt_event_init(&event, "event", RT_IPC_FLAG_FIFO);
    start(await_both, RT_NULL, 5);
    rt_event_send(&event, 0x09);

    rt_mp_init(&pool, "pool", room, sizeof room, 80);
    for (int i = 0; i < 2; i++) blocks[i] = rt_memset(rt_mp_alloc(&pool, 0), i, 80);
    start(await_block, "old", 5);
    start(await_block, "new", 5);

    rt_mq_send(rt_mq_create("queue", 4, 3, RT_IPC_FLAG_FIFO), "abc", 4);
    return 0;
}

COMMAND(wake_waiters)
{
    rt_event_send(&event, 0x20);
    SAY("waiting:%d ", (int)pool.suspend_thread_count);
    rt_mp_free(blocks[0]);
    rt_mp_detach(&pool);
    return rt_thread_delay(1);
}

/* Timers and interrupts */

static rt_timer_t timer;

static void slow_then_stop(void *unused)
{
    rt_tick_t slower = 5;

    SAY("%d ", (int)rt_tick_get());
    if (++counts[0] == 2) rt_timer_control(timer, RT_TIMER_CTRL_SET_TIME, &slower);
    if (counts[0] == 3) rt_timer_stop(timer);
}

COMMAND(timer_controls)
{
    rt_uint32_t state, due;
    void *function, *parameter;

    timer = rt_timer_create("t", slow_then_stop, RT_NULL, 2, RT_TIMER_FLAG_PERIODIC);
    rt_timer_start(timer);
    rt_thread_delay(20);
    rt_timer_control(timer, RT_TIMER_CTRL_GET_STATE, &state);
    SAY("state:%d ", (int)state);

    rt_timer_control(timer, RT_TIMER_CTRL_SET_ONESHOT, RT_NULL);
    rt_timer_control(timer, RT_TIMER_CTRL_SET_FUNC, say_text);
    rt_timer_control(timer, RT_TIMER_CTRL_SET_PARM, "once");
    rt_timer_start(timer);
    rt_timer_control(timer, RT_TIMER_CTRL_GET_STATE, &state);
    rt_timer_control(timer, RT_TIMER_CTRL_GET_REMAIN_TIME, &due);
    rt_timer_control(timer, RT_TIMER_CTRL_GET_FUNC, &function);
    rt_timer_control(timer, RT_TIMER_CTRL_GET_PARM, &parameter);
    SAY("state:%d due:%d same:%d %s ", (int)state, (int)due, function == say_text, (char *)parameter);

    rt_thread_delay(20);
    return rt_timer_delete(timer);
}

static void on_level(void *unused)
{
    SAY("level ");
    if (++counts[0] == 3) rt_pin_irq_enable(10, PIN_IRQ_DISABLE);
}

COMMAND(pin_modes)
{
    rt_pin_attach_irq(9, PIN_IRQ_MODE_RISING, say_text, "rose");
    rt_pin_attach_irq(10, PIN_IRQ_MODE_HIGH_LEVEL, on_level, RT_NULL);
    rt_pin_irq_enable(9, PIN_IRQ_ENABLE);
    return rt_pin_irq_enable(10, PIN_IRQ_ENABLE);
}

static void say_enter(void) { SAY("<"); }
static void say_leave(void) { SAY(">"); }

COMMAND(interrupt_hooks)
{
    rt_interrupt_enter_sethook(say_enter);
    rt_interrupt_leave_sethook(say_leave);
    rt_thread_delay(2);
    rt_interrupt_enter_sethook(RT_NULL);
    rt_interrupt_leave_sethook(RT_NULL);
    return rt_thread_delay(2);
}

static void on_line(int vector, void *unused)
{
    rt_interrupt_enter();
    SAY("handler:%d ", rt_interrupt_get_nest());
    rt_hw_interrupt_mask(50);
    rt_interrupt_leave();
}

COMMAND(install) { SAY("%d ", rt_hw_interrupt_install(50, on_line, RT_NULL, "line") == on_line); return 0; }
COMMAND(unmask) { rt_hw_interrupt_umask(50); return 0; }

static void measure_idle(void)
{
    rt_tick_t since = rt_tick_get();

    rt_enter_critical();
    while (rt_tick_get() - since < 2) counts[0]++;
    rt_exit_critical();
}

COMMAND(busy_idle_hook)
{
    rt_thread_idle_sethook(measure_idle);
    rt_thread_delay(5);
    SAY("%d", counts[0] > 0);
    return rt_thread_idle_delhook(measure_idle);
}

static void sleep_when_idle(void) { rt_thread_delay(1); }

COMMAND(sleeping_idle_hook)
{
    rt_thread_idle_sethook(sleep_when_idle);
    return rt_thread_delay(5);
}

COMMAND(endless_timer) { return rt_timer_start(rt_timer_create("t", nothing, RT_NULL, RT_WAITING_FOREVER, 0)); }

/* Memory */

static int is_filled(const rt_uint8_t *block, int byte, int size)
{
    while (size--) if (*block++ != byte) return 0;
    return 1;
}

COMMAND(heap)
{
    static const int sizes[] = {1, 13, 31, 127};

    for (int i = 0; i < 4; i++) {
        int old = sizes[i], new = sizes[(i + 1) % 4];
        rt_uint8_t *block = rt_realloc(rt_memset(rt_malloc(old), i, old), new);

        SAY("%d", is_filled(block, i, old < new ? old : new));
        SAY("%d ", is_filled(rt_memset(block, 9, new), 9, new));
        rt_free(block);
    }

    /* It grows within what the first size was rounded up to. */
    rt_uint8_t *block = rt_realloc(rt_memset(rt_malloc(13), 1, 13), 16);

    SAY("%d ", is_filled(rt_memset(block, 2, 16), 2, 16));
    SAY("%d %d %d", !rt_malloc(0), !rt_realloc(RT_NULL, 0), !rt_realloc(block, 0));
    return 0;
}

static rt_size_t read_two(rt_device_t dev, rt_off_t position, void *to, rt_size_t size)
{
    rt_memset(to, 7, 2);
    return 2;
}

COMMAND(short_read)
{
    rt_device_t device = rt_device_create(RT_Device_Class_Char, 0);
    char bytes[4];

    device->read = read_two;
    rt_device_register(device, "short", RT_DEVICE_FLAG_RDWR);
    rt_device_open(device, RT_DEVICE_OFLAG_RDWR);
    rt_device_read(device, 0, bytes, sizeof bytes);
    SAY("%d\n", bytes[1]);
    counts[0] = bytes[2] + 1;
    return 0;
}

/* Commands that give no code */

static void gives_void(void) { SAY("void"); }
MSH_CMD_EXPORT(gives_void, Test.);

#pragma clang diagnostic ignored "-Wreturn-type"
COMMAND(falls_off) { SAY("fell"); }
