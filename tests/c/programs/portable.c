/* Commands that use nothing but rk_*, and print what differs between the systems. */

#include "camera.h"
#include "rk_port.h"

static int inits, opens;

static ret_err_t count_init(struct rk_camera_device *camera)
{
    inits++;
    return RET_SYS_EOK;
}

static ret_err_t count_open(struct rk_camera_device *camera, uint16_t oflag)
{
    opens++;
    return RET_SYS_EOK;
}

static ret_err_t control(struct rk_camera_device *camera, dt_cmd_t cmd, void *arg)
{
    return cmd == RK_DEVICE_CTRL_DEVICE_INIT ? count_init(camera) : RET_SYS_ENOSYS;
}

static int reopen(int argc, char **argv)
{
    static const struct rk_camera_ops ops = {count_init, count_open, NULL, control};
    static struct rk_camera_device camera = {.name = "sensor_1", .ops = &ops};

    rk_camera_register(&camera, "sensor_1", &camera);
    for (int i = 0; i < 2; i++) {
        rk_device_open(rk_find_device("sensor_1"), 0);
        rk_device_close(&camera.parent);
    }

    rk_kprintf("inits %d, opens %d\n", inits, opens);
    return 0;
}
MSH_CMD_EXPORT(reopen, open a camera twice);

static void release(void *semaphore)
{
    rk_semaphore_release(semaphore);
}

static void release_and_end(void *semaphore)
{
    release(semaphore);
    rk_thread_delete(rk_thread_self());
    MACRO_ASSERT(false);
}

static int waits(int argc, char **argv)
{
    rk_semaphore_t semaphore = rk_semaphore_create("waits", 0, 1);
    rk_timer_t timer = rk_timer_create("waits", release, semaphore, 2, RK_TIMER_FLAG_ONE_SHOT);

    rk_thread_delay(1);

    rk_tick_t start = rk_tick_get();
    int timeout = rk_semaphore_take(semaphore, 3);

    rk_kprintf("timeout %d after %d ms\n", timeout, (int)(rk_tick_get() - start));

    start = rk_tick_get();
    rk_thread_mdelay(25);
    rk_timer_start(timer);
    rk_semaphore_take(semaphore, RK_WAITING_FOREVER);
    rk_kprintf("slept %d ms\n", (int)(rk_tick_get() - start));

    rk_thread_startup(rk_thread_create("release", release_and_end, semaphore, 1024, RK_PRIORITY_HIGH));
    rk_thread_yield();
    rk_kprintf("second release %d\n", (int)rk_semaphore_release(semaphore));

    rk_timer_stop(timer);
    rk_timer_delete(timer);
    return rk_semaphore_delete(semaphore);
}
MSH_CMD_EXPORT(waits, time some waits);

static int relock(int argc, char **argv)
{
    rk_mutex_t mutex = rk_mutex_create("twice", RK_IPC_FLAG_FIFO);

    rk_mutex_take(mutex, RK_WAITING_FOREVER);
    rk_mutex_take(mutex, 5);
    rk_mutex_release(mutex);
    rk_mutex_release(mutex);
    return rk_mutex_delete(mutex);
}
MSH_CMD_EXPORT(relock, take a mutex twice);
