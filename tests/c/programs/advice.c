/*
 * Each command makes one mistake. With any argument, it does what the diagnosis says instead.
 * It prints "right" if its result is.
 */

#include <finsh.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "drv_heap.h"
#include "drv_vicap.h"

#define CASE(name)                                         \
    static bool try_##name(bool mended);                   \
    static void name(int argc, char **argv)                \
    {                                                      \
        if (try_##name(argc > 1))                          \
            rt_kprintf("right\n");                         \
    }                                                      \
    MSH_CMD_EXPORT(name, test);                            \
    static bool try_##name(bool mended)

/* Memory. */

CASE(after_free)
{
    int *number = rt_malloc(sizeof *number);

    *number = 7;
    if (!mended)
        rt_free(number);

    int value = *number;

    if (mended)
        rt_free(number);
    return value == 7;
}

static int *make_seven(bool is_static)
{
    static int kept;
    int local;
    int *number = is_static ? &kept : &local;

    *number = 7;
    return number;
}

CASE(after_scope)
{
    return *make_seven(mended) == 7;
}

CASE(past_the_end)
{
    char *text = rt_malloc(8);
    int length = mended ? 8 : 9;

    for (int i = 0; i < length; i++)
        text[i] = 'a';
    return text[7] == 'a';
}

CASE(bad_index)
{
    struct {
        int values[4];
        int after;
    } table = {{1, 2, 3, 4}, 0};
    int last = mended ? 3 : 4;

    return table.values[last] == 4;
}

CASE(never_set)
{
    int *total = rt_malloc(sizeof *total);

    if (mended)
        *total = 0;
    return *total + 7 == 7;
}

CASE(wide_shift)
{
    int bits = 32;
    uint32_t mask = mended ? ~0u >> (32 - bits) : (1u << bits) - 1;

    return mask == 0xffffffff;
}

CASE(overlap)
{
    char text[8] = "abcdef";

    if (mended)
        memmove(text + 1, text, 7);
    else
        memcpy(text + 1, text, 7);
    return strcmp(text, "aabcdef") == 0;
}

CASE(huge_count)
{
    size_t count = 0x40000001;

    if (mended && count > SIZE_MAX / 4)
        return true;
    return calloc(count, 4) == NULL;
}

CASE(other_free)
{
    void *block = rt_malloc(64);

    if (mended)
        rt_free(block);
    else
        rt_free_align(block);
    return true;
}

CASE(leak)
{
    for (int frame = 0; frame < 100; frame++) {
        void *output = rt_malloc(200000);
        bool has_failed = frame % 3 == 2;

        if (!output)
            return false;
        if (!has_failed || mended)
            rt_free(output);
    }
    return true;
}

/* Formats. */

CASE(short_of_arguments)
{
    const char *format = "%d %d";
    char text[32];

    if (mended)
        snprintf(text, sizeof text, format, 1, 2);
    else
        snprintf(text, sizeof text, format, 1);
    return strcmp(text, "1 2") == 0;
}

CASE(prints_a_float)
{
    char text[32];

    if (mended)
        snprintf(text, sizeof text, "%.1f", 2.5);
    else
        rt_snprintf(text, sizeof text, "%.1f", 2.5);
    return strcmp(text, "2.5") == 0;
}

/* Mutexes. */

CASE(keeps_a_mutex)
{
    rt_mutex_t lock = rt_mutex_create("lock", RT_IPC_FLAG_FIFO);

    rt_mutex_take(lock, RT_WAITING_FOREVER);
    return mended && rt_mutex_release(lock) == RT_EOK;
}

CASE(deletes_a_held_mutex)
{
    rt_mutex_t lock = rt_mutex_create("lock", RT_IPC_FLAG_FIFO);

    rt_mutex_take(lock, RT_WAITING_FOREVER);
    if (mended)
        rt_mutex_release(lock);
    return rt_mutex_delete(lock) == RT_EOK;
}

/* Interrupts, beside the built-in driver's preview. */

CASE(masks_for_long)
{
    rt_base_t level = rt_hw_interrupt_disable(); /* masks_for_long */

    if (!mended)
        HAL_DelayUs(150000);
    rt_hw_interrupt_enable(level);

    if (mended)
        HAL_DelayUs(150000);
    return true;
}

/* A VICAP driver that captures 64x48 grey into three buffers, in the way that `habit` says. */

#define SIZE (64 * 48)
#define STATUS(name) VICAP_DVP_INTSTAT_##name##_MASK

static enum { DELIVERS_ALL, FLAGS_ERRORS, WAKES_NOBODY } habit;
static struct rk_vicap_device device;
static struct vicap_video_buf buffers[3], *slots[2], *spare, *done;
static struct rt_semaphore filled;

static void isr(void)
{
    uint32_t status = VICAP->DVP_INTSTAT;
    int slot = VICAP->DVP_FRAME_STATUS & VICAP_DVP_FRAME_STATUS_F0_STS_MASK ? 0 : 1;
    bool is_flagged = habit == FLAGS_ERRORS && status & STATUS(PIX_ERR);

    VICAP->DVP_INTSTAT = status;
    if (!spare || habit == WAKES_NOBODY)
        return;

    done = slots[slot];
    done->state = is_flagged ? VICAP_BUF_STATE_ERROR : VICAP_BUF_STATE_DONE;
    done->timestamp = rt_tick_get();
    rt_hw_cpu_dcache_ops(RT_HW_CACHE_INVALIDATE, done->addr, SIZE);

    slots[slot] = spare;
    spare = RT_NULL;
    *(slot ? &VICAP->DVP_FRM1_ADDR_Y : &VICAP->DVP_FRM0_ADDR_Y) = (uint32_t)slots[slot]->addr;
    rt_sem_release(&filled);
}

static ret_err_t stream_on(void)
{
    rk_device *sensor = rk_find_device("sensor_0");

    for (int i = 0; i < 3; i++)
        buffers[i] = (struct vicap_video_buf){.addr = rt_dma_malloc_large(SIZE), .bufsize = SIZE, .index = i};
    slots[0] = &buffers[0];
    slots[1] = &buffers[1];
    spare = &buffers[2];
    rt_sem_init(&filled, "filled", 0, RT_IPC_FLAG_FIFO);

    rk_device_open(sensor, RT_DEVICE_OFLAG_RDWR);
    HAL_CRU_ClkEnable(ACLK_CIF_GATE);
    HAL_CRU_ClkEnable(HCLK_CIF_GATE);
    HAL_CRU_ClkEnable(PCLK_CIF_GATE);
    HAL_NVIC_SetIRQHandler(VICAP_IRQn, isr);
    HAL_NVIC_EnableIRQ(VICAP_IRQn);

    VICAP->DVP_FOR = VICAP_DVP_FOR_ONLY_Y_MODE_MASK;
    VICAP->DVP_VIR_LINE_WIDTH = 64;
    VICAP->DVP_SET_SIZE = 48 << 16 | 64;
    VICAP->DVP_FRM0_ADDR_Y = (uint32_t)slots[0]->addr;
    VICAP->DVP_FRM1_ADDR_Y = (uint32_t)slots[1]->addr;
    VICAP->DVP_INTEN = STATUS(DMA_FRAME_END);
    VICAP->DVP_CTRL = VICAP_WORKMODE_FRAME_PINGPONG << VICAP_DVP_CTRL_WORK_MODE_SHIFT | 1;
    return rk_device_control(sensor, RK_DEVICE_CTRL_CAMERA_STREAM_ON, RK_NULL);
}

static ret_err_t control(struct rk_vicap_device *vicap, dt_cmd_t cmd, void *arg)
{
    struct vicap_video_buf *buf = arg;

    switch (cmd) {
    case RK_DEVICE_CTRL_VICAP_STREAM_ON:
        return stream_on();

    case RK_DEVICE_CTRL_VICAP_QBUF:
        spare = &buffers[buf->index];
        return RET_SYS_EOK;

    case RK_DEVICE_CTRL_VICAP_DQBUF:
        if (rt_sem_take(&filled, 500) != RT_EOK)
            return -RT_ETIMEOUT;
        *buf = *done;
        return RET_SYS_EOK;

    default:
        return RET_SYS_ENOSYS;
    }
}

static ret_err_t init(struct rk_vicap_device *vicap) { return RET_SYS_EOK; }
static ret_err_t open_vicap(struct rk_vicap_device *vicap, uint16_t flags) { return RET_SYS_EOK; }

static const struct rk_vicap_ops ops = {.init = init, .open = open_vicap, .control = control};

static rk_device *start_own_driver(void)
{
    rt_device_unregister(rk_find_device(RK_VICAP_DEVICE_NAME));
    device.ops = &ops;
    rk_vicap_controller_register(&device, RK_VICAP_DEVICE_NAME, RK_NULL);

    rk_device *vicap = rk_find_device(RK_VICAP_DEVICE_NAME);

    rk_device_open(vicap, RT_DEVICE_OFLAG_RDWR);
    rk_device_control(vicap, RK_DEVICE_CTRL_VICAP_STREAM_ON, RK_NULL);
    return vicap;
}

/* The scene is flat, so a frame that is not flagged must be too. */
static bool take_frames(rk_device *vicap, int count)
{
    struct vicap_video_buf buf;
    bool is_right = true;

    while (count-- > 0) {
        if (rk_device_control(vicap, RK_DEVICE_CTRL_VICAP_DQBUF, &buf) != RET_SYS_EOK)
            return false;

        if (buf.state != VICAP_BUF_STATE_ERROR)
            is_right &= memcmp(buf.addr, buf.addr + 64, SIZE - 64) == 0;
        rk_device_control(vicap, RK_DEVICE_CTRL_VICAP_QBUF, &buf);
    }
    return is_right;
}

CASE(delivers_damage)
{
    habit = mended ? FLAGS_ERRORS : DELIVERS_ALL;
    return take_frames(start_own_driver(), 8);
}

CASE(wakes_nobody)
{
    habit = mended ? DELIVERS_ALL : WAKES_NOBODY;
    return take_frames(start_own_driver(), 3);
}

CASE(takes_a_still)
{
    rk_device *vicap = start_own_driver();
    struct vicap_video_buf buf;

    rt_thread_mdelay(2000);

    rt_tick_t asked = rt_tick_get();

    do {
        rk_device_control(vicap, RK_DEVICE_CTRL_VICAP_DQBUF, &buf);
        rk_device_control(vicap, RK_DEVICE_CTRL_VICAP_QBUF, &buf);
    } while (mended && buf.timestamp < asked);

    rt_thread_mdelay(400);
    return buf.timestamp >= asked;
}
