/* Commands that use the kernel's calls, and print what happens. */

#include <rtdevice.h>
#include <rthw.h>
#include <rtthread.h>

#include "drv_vicap.h"

#define COMMAND(name)                      \
    static int name(int argc, char **argv); \
    MSH_CMD_EXPORT(name, A test of name)   \
    static int name(int argc, char **argv)

#define SAY(...) rt_kprintf(__VA_ARGS__)

static void start(const char *name, void (*entry)(void *), void *parameter, int priority)
{
    rt_thread_startup(rt_thread_create(name, entry, parameter, 1024, priority, 10));
}

/* Start-up */

#define HOOK(name, level)                                                   \
    static int name(void)                                                   \
    {                                                                       \
        SAY(#name ":%d ", rt_device_find("vicap_0") != RT_NULL);            \
        return 0;                                                           \
    }                                                                       \
    INIT_##level##_EXPORT(name)

HOOK(app, APP);
HOOK(device_b, DEVICE);
HOOK(env, ENV);
HOOK(board, BOARD);
HOOK(device_a, DEVICE);
HOOK(component, COMPONENT);
HOOK(prev, PREV);

int main(void)
{
    SAY("main\n");
    return 0;
}

COMMAND(args)
{
    for (int i = 0; i <= argc; i++)
        SAY("[%s]", argv[i]);
    return argc == 1 ? -3 : 0;
}

static void version(void) { SAY("mine\n"); }
MSH_CMD_EXPORT(version, Ours. It says: mine);

/* Threads */

static void count(void *name)
{
    char own[8];

    /* Each thread's locals must survive the other's turns. */
    rt_strncpy(own, name, sizeof own);
    for (int i = 0; i < 3; i++) {
        SAY("%s%d@%d ", own, i, rt_tick_get());
        rt_thread_mdelay(own[0] == 'a' ? 2 : 3);
    }
}

COMMAND(threads)
{
    start("a", count, "a", 10);
    start("b", count, "b", 25);
    SAY("shell ");
    return rt_thread_mdelay(20);
}

static void end_itself(void *unused)
{
    SAY("%s ", rt_thread_self()->name);
    rt_thread_delete(rt_thread_self());
    rt_schedule();
    SAY("not reached");
}

static void tick_for_ever(void *unused)
{
    for (;;)
        rt_thread_mdelay(1000);
}

COMMAND(thread_ends)
{
    rt_uint32_t before, after;

    rt_memory_info(RT_NULL, &before, RT_NULL);
    start("brief", end_itself, RT_NULL, 10);
    start("ticker", tick_for_ever, RT_NULL, 10);
    rt_thread_mdelay(2000000);
    rt_thread_delete(rt_thread_find("ticker"));

    rt_memory_info(RT_NULL, &after, RT_NULL);
    SAY("leaked %d", after - before);
    return 0;
}

static int flag;
static void raise_flag(void *unused) { flag++; }

static void raise_flag_later(void *unused)
{
    rt_thread_mdelay(3);
    flag++;
}

COMMAND(busy_waits)
{
    rt_timer_start(rt_timer_create("t", raise_flag, RT_NULL, 5, RT_TIMER_FLAG_ONE_SHOT));
    while (flag < 1);
    SAY("timer@%d ", rt_tick_get());

    start("later", raise_flag_later, RT_NULL, 10);
    while (flag < 2);
    SAY("thread@%d", rt_tick_get());
    return 0;
}

/* IPC */

static struct rt_semaphore sem;
static struct rt_mutex mutex;
static struct rt_event event;
static struct rt_completion completion;
static struct rt_work work;
static struct rt_workqueue *workqueue;
static rt_mailbox_t mailbox;
static rt_mq_t queue;

static void take_semaphore(void *unused) { SAY("took:%d ", rt_sem_take(&sem, RT_WAITING_FOREVER)); }

COMMAND(semaphores)
{
    rt_sem_init(&sem, "sem", 1, RT_IPC_FLAG_FIFO);
    SAY("value:%d type:%d ", sem.value, rt_object_get_type(&sem.parent.parent));
    SAY("%d ", rt_sem_trytake(&sem));
    SAY("%d@", rt_sem_take(&sem, 7));
    SAY("%d ", rt_tick_get());

    start("taker", take_semaphore, RT_NULL, 10);
    rt_sem_release(&sem);
    SAY("released ");

    start("taker", take_semaphore, RT_NULL, 10);
    rt_sem_detach(&sem);
    return rt_thread_yield();
}

static void take_mutex(void *unused)
{
    SAY("release:%d ", rt_mutex_release(&mutex));
    rt_mutex_take(&mutex, RT_WAITING_FOREVER);
    SAY("owner:%s ", mutex.owner->name);
    rt_mutex_release(&mutex);
}

COMMAND(mutexes)
{
    rt_mutex_init(&mutex, "mutex", RT_IPC_FLAG_FIFO);
    rt_mutex_take(&mutex, 0);
    rt_mutex_take(&mutex, 0);
    start("rival", take_mutex, RT_NULL, 10);

    SAY("hold:%d ", mutex.hold);
    rt_mutex_release(&mutex);
    rt_mutex_release(&mutex);
    SAY("done");
    return 0;
}

static void do_work(struct rt_work *item, void *text)
{
    rt_thread_mdelay(1);
    SAY("%s:%d ", text, rt_interrupt_get_nest());
    rt_completion_done(&completion);
}

static void signal_all(void *unused)
{
    rt_event_send(&event, 0x6);
    rt_mb_send(mailbox, 41);
    SAY("full:%d ", rt_mb_send(mailbox, 42));
    rt_mq_send(queue, "late", 5);
    rt_mq_urgent(queue, "soon", 5);
    rt_workqueue_dowork(workqueue, &work);
}

COMMAND(from_a_handler)
{
    rt_uint32_t bits;
    rt_ubase_t mail;
    char message[8];

    rt_event_init(&event, "event", RT_IPC_FLAG_FIFO);
    mailbox = rt_mb_create("mail", 1, RT_IPC_FLAG_FIFO);
    queue = rt_mq_create("queue", 8, 4, RT_IPC_FLAG_FIFO);
    workqueue = rt_workqueue_create("work", 1024, 25);
    rt_work_init(&work, do_work, "work");
    rt_completion_init(&completion);
    rt_timer_start(rt_timer_create("t", signal_all, RT_NULL, 4, RT_TIMER_FLAG_ONE_SHOT));

    rt_event_recv(&event, 0x3, RT_EVENT_FLAG_OR | RT_EVENT_FLAG_CLEAR, 100, &bits);
    rt_mb_recv(mailbox, &mail, 0);
    rt_mq_recv(queue, message, sizeof message, 0);
    SAY("bits:%d left:%d mail:%d message:%s ", bits, event.set, mail, message);

    SAY("%d ", rt_completion_wait(&completion, 100));
    SAY("%d", rt_completion_wait(&completion, 1));
    return 0;
}

/* Devices */

static struct rt_device echo;
static char echoed[8];

static rt_size_t echo_write(rt_device_t dev, rt_off_t pos, const void *data, rt_size_t size)
{
    rt_thread_mdelay(1);
    rt_memcpy(echoed + pos, data, size);
    return size;
}

static rt_size_t echo_read(rt_device_t dev, rt_off_t pos, void *data, rt_size_t size)
{
    rt_memcpy(data, echoed + pos, size);
    return size;
}

static rt_err_t echo_control(rt_device_t dev, int cmd, void *arg)
{
    rt_thread_mdelay(1);
    *(rt_uint8_t *)arg += cmd;
    return 0;
}

COMMAND(add_echo)
{
    echo = (struct rt_device){
        .type = RT_Device_Class_Sensor,
        .read = echo_read,
        .write = echo_write,
        .control = echo_control,
    };
    return rt_device_register(&echo, argv[1], RT_DEVICE_FLAG_RDWR | RT_DEVICE_FLAG_STANDALONE);
}

COMMAND(use_echo)
{
    rt_device_t dev = rt_device_find("echo");
    rt_uint8_t byte = 40;

    SAY("same:%d ", dev == &echo);
    SAY("%d ", rt_device_open(dev, RT_DEVICE_OFLAG_RDWR));
    rt_device_control(dev, 2, &byte);
    SAY("open_flag:%#x ref_count:%d byte:%d", dev->open_flag, dev->ref_count, byte);
    return rt_device_close(dev);
}

COMMAND(use_our_camera)
{
    struct rk_camera_device *camera = (void *)rk_find_device("sensor_0");
    struct rk_camera_mode mode = {320, 240, MEDIA_BUS_FMT_YUYV8_2X8, 0};

    rk_device_init(&camera->parent);
    SAY("%s on %s: %d ", camera->name, camera->i2c_bus->parent.parent.name, camera->info.mbus_fmt.width);
    camera->ops->control(camera, RK_DEVICE_CTRL_CAMERA_SET_FORMAT, &mode);
    SAY("%d %#x %d", camera->info.mbus_fmt.width, camera->info.mbus_fmt.pixelcode, mode.fps);
    return 0;
}

COMMAND(gates)
{
    struct clk_gate own = {.gate_id = CLK_CIFOUT_GATE};

    clk_enable(&own);
    SAY("%d %d", get_clk_gate_from_id(CLK_CIFOUT_GATE)->enable_count, clk_get_rate(CLK_CIFOUT));
    return 0;
}

/* The bus */

COMMAND(registers)
{
    struct VICAP_WATERLINE_INFO water = {true, 9, VICAP_WATER_LINE_25_PERCENT};

    *(uint32_t *)0x41120014 = 0x20001000;
    SET_BIT(VICAP->DVP_FRM0_ADDR_Y, 8);
    HAL_VICAP_SetReceivedSize(VICAP, 240, 320);
    HAL_VICAP_SetWaterLine(VICAP, &water);
    SAY("%d", water.hurryValue);
    return 0;
}
