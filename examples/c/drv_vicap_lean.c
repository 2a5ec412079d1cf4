/*
 * A small VICAP driver for both systems, straight on the registers. It takes UYVY in and gives NV12
 * out, in frame ping-pong mode, with the commands of the SDK's driver.
 *
 *     camboard capture --csrc examples/c/drv_vicap_lean.c -o photo.png
 *     camboard check --csrc examples/c/drv_vicap_lean.c
 */

#include "drv_vicap.h"
#include "rk_port.h"

#define FIELD(name, value) ((value) << VICAP_DVP_##name##_SHIFT)
#define STATUS(name) VICAP_DVP_INTSTAT_##name##_MASK

#define ERRORS \
    (STATUS(LINE_ERR) | STATUS(PIX_ERR) | STATUS(IFIFO_OF) | STATUS(DFIFO_OF) | STATUS(BUS_ERR))

#define BUFFERS_MAX 8
#define SIDE_MAX 8191
#define FRAME_TIMEOUT_MS 1000
#define IDLE_POLLS_MAX 1000
#define RESET_US 20

#ifdef __RK_OS__
static const uint32_t gates[] = {ACLK_VIP_GATE, HCLK_VIP_GATE};
static const uint32_t resets[] = {SRST_A_VIP, SRST_H_VIP, SRST_VIP};
#else
static const uint32_t gates[] = {ACLK_CIF_GATE, HCLK_CIF_GATE, PCLK_CIF_GATE};
static const uint32_t resets[] = {SRST_A_CIF, SRST_H_CIF, SRST_P_CIF};
#endif

struct fifo {
    struct vicap_video_buf *items[BUFFERS_MAX];
    uint8_t first;
    uint8_t count;
};

static struct {
    struct rk_vicap_device device;
    struct rk_camera_device *sensor;
    struct rk_camera_crop_rect window;

    struct vicap_video_buf buffers[BUFFERS_MAX];
    uint8_t count;

    /* A buffer is in one of these queues, in a slot of the hardware, or with the application. */
    struct fifo spare;
    struct fifo done;
    struct vicap_video_buf *slots[2];

    /* Keeps threads apart. It is not held while DQBUF waits. */
    rk_mutex_t lock;
    /* Is released for each buffer that is done, and at a stop. */
    rk_semaphore_t news;

    uint32_t frames;
    bool is_streaming;
} vicap;

/* Threads and the handler both use the queues, so these two mask interrupts. */
static void push(struct fifo *fifo, struct vicap_video_buf *buf)
{
    dt_base_t level = rk_hw_interrupt_disable();

    fifo->items[(fifo->first + fifo->count++) % BUFFERS_MAX] = buf;
    rk_hw_interrupt_enable(level);
}

static struct vicap_video_buf *pop(struct fifo *fifo)
{
    struct vicap_video_buf *buf = RK_NULL;
    dt_base_t level = rk_hw_interrupt_disable();

    if (fifo->count > 0) {
        buf = fifo->items[fifo->first];
        fifo->first = (fifo->first + 1) % BUFFERS_MAX;
        fifo->count--;
    }
    rk_hw_interrupt_enable(level);
    return buf;
}

static uint32_t luma_size(void)
{
    return vicap.window.width * vicap.window.height;
}

/* Gives a spare buffer to a slot. Returns false if there is none. */
static bool refill(int slot)
{
    struct vicap_video_buf *buf = pop(&vicap.spare);

    if (!buf)
        return false;

    vicap.slots[slot] = buf;
    *(slot ? &VICAP->DVP_FRM1_ADDR_Y : &VICAP->DVP_FRM0_ADDR_Y) = (uint32_t)buf->addr;
    *(slot ? &VICAP->DVP_FRM1_ADDR_UV : &VICAP->DVP_FRM0_ADDR_UV) = (uint32_t)buf->addr + luma_size();
    return true;
}

static void end_frame(bool is_damaged)
{
    int slot = VICAP->DVP_FRAME_STATUS & VICAP_DVP_FRAME_STATUS_F0_STS_MASK ? 0 : 1;
    struct vicap_video_buf *filled = vicap.slots[slot];

    filled->id.frame_id = vicap.frames++;
    filled->timestamp = rk_tick_get();

    /* If it is damaged or there is no spare, the frame is dropped, and its buffer is filled again. */
    if (is_damaged || !refill(slot))
        return;

    rk_hw_cpu_dcache_ops(RK_HW_CACHE_INVALIDATE, filled->addr, filled->bufsize);
    filled->state = VICAP_BUF_STATE_DONE;
    push(&vicap.done, filled);
    rk_semaphore_release(vicap.news);
}

static void vicap_isr(void)
{
    rk_interrupt_enter();

    uint32_t status = VICAP->DVP_INTSTAT;

    if (status & STATUS(DMA_FRAME_END))
        end_frame(status & ERRORS);
    VICAP->DVP_INTSTAT = status;

    rk_interrupt_leave();
}

/* This clears every register, CAP_EN too. */
static void stop_and_reset(void)
{
    VICAP->DVP_DMA_IDLE_REQ = 1;
    for (int polls = 0; VICAP->DVP_DMA_IDLE_REQ && polls < IDLE_POLLS_MAX; polls++)
        HAL_DelayUs(1);

    for (size_t i = 0; i < HAL_ARRAY_SIZE(resets); i++)
        HAL_CRU_ClkResetAssert(resets[i]);
    HAL_DelayUs(RESET_US);
    for (size_t i = 0; i < HAL_ARRAY_SIZE(resets); i++)
        HAL_CRU_ClkResetDeassert(resets[i]);
}

static void configure(void)
{
    const struct rk_camera_crop_rect *window = &vicap.window;
    uint32_t flags = vicap.sensor->info.mbus_config.flags;

    VICAP->DVP_PATH_SEL = VICAP_DVP_PATH_SEL_YUV_SEL_MASK;
    VICAP->DVP_FOR = FIELD(FOR_VSYNC_POL, !!(flags & MEDIA_BUS_FLAGS_VSYNC_MASK)) |
                     FIELD(FOR_HREF_POL, !(flags & MEDIA_BUS_FLAGS_HSYNC_MASK)) |
                     FIELD(FOR_YUV_IN_ORDER, VICAP_YUV_IN_ORDER_UYVY) |
                     FIELD(FOR_OUTPUT_420, VICAP_OUTPUT_IS_420);

    VICAP->DVP_VIR_LINE_WIDTH = window->width;
    VICAP->DVP_CROP = FIELD(CROP_START_X, window->x_axis) | FIELD(CROP_START_Y, window->y_axis);
    VICAP->DVP_SET_SIZE =
        FIELD(SET_SIZE_SET_WIDTH, window->width) | FIELD(SET_SIZE_SET_HEIGHT, window->height);

    VICAP->DVP_INTEN = VICAP_DVP_INTEN_DMA_FRAME_END_EN_MASK;
    VICAP->DVP_CTRL = FIELD(CTRL_AXI_BURST_TYPE, VICAP_AXIBURST_TYPE16) |
                      FIELD(CTRL_WORK_MODE, VICAP_WORKMODE_FRAME_PINGPONG) | FIELD(CTRL_CAP_EN, 1);
}

static void free_buffers(void)
{
    while (vicap.count > 0)
        rk_dma_free_large(vicap.buffers[--vicap.count].addr);

    vicap.spare.count = 0;
    vicap.done.count = 0;
}

static ret_err_t request_buffers(struct vicap_video_requestbuffers *request)
{
    uint32_t size = luma_size() * 3 / 2;

    if (size == 0 || (request->count > 0 && request->count < VICAP_VIDEO_BUF_NUM_MIN))
        return RET_SYS_EINVAL;

    free_buffers();
    while (vicap.count < request->count && vicap.count < BUFFERS_MAX) {
        uint8_t *addr = rk_dma_malloc_large(size);

        if (!addr)
            break;

        /* The memory's last user may have left dirty lines, which would land on a frame. */
        rk_hw_cpu_dcache_ops(RK_HW_CACHE_FLUSH, addr, size);
        vicap.buffers[vicap.count] = (struct vicap_video_buf){
            .addr = addr,
            .bufsize = size,
            .index = vicap.count,
            .state = VICAP_BUF_STATE_DEQUEUED,
        };
        vicap.count++;
    }

    if (request->count > 0 && vicap.count < VICAP_VIDEO_BUF_NUM_MIN) {
        free_buffers();
        return RET_SYS_ENOMEM;
    }

    request->count = vicap.count;
    return RET_SYS_EOK;
}

static ret_err_t stream_off(void)
{
    if (vicap.is_streaming) {
        stop_and_reset();
        rk_device_control(&vicap.sensor->parent, RK_DEVICE_CTRL_CAMERA_STREAM_OFF, RK_NULL);

        for (size_t i = 0; i < HAL_ARRAY_SIZE(gates); i++)
            rk_clk_disable(rk_get_clk_gate_from_id(gates[i]));

        vicap.is_streaming = false;
        rk_semaphore_release(vicap.news);
    }

    free_buffers();
    return RET_SYS_EOK;
}

static ret_err_t stream_on(void)
{
    if (vicap.spare.count < 2)
        return RET_SYS_EINVAL;

    for (size_t i = 0; i < HAL_ARRAY_SIZE(gates); i++)
        rk_clk_enable(rk_get_clk_gate_from_id(gates[i]));

    vicap.frames = 0;
    vicap.is_streaming = true;
    stop_and_reset();
    refill(0);
    refill(1);
    configure();

    /* The receiver goes first: it ignores a frame that is already under way. */
    ret_err_t code = rk_device_control(&vicap.sensor->parent, RK_DEVICE_CTRL_CAMERA_STREAM_ON, RK_NULL);

    if (code != RET_SYS_EOK)
        stream_off();
    return code;
}

static ret_err_t queue(uint8_t index)
{
    if (index >= vicap.count || vicap.buffers[index].state != VICAP_BUF_STATE_DEQUEUED)
        return RET_SYS_EINVAL;

    vicap.buffers[index].state = VICAP_BUF_STATE_QUEUED;
    push(&vicap.spare, &vicap.buffers[index]);
    return RET_SYS_EOK;
}

static ret_err_t dequeue(struct vicap_video_buf *out)
{
    /* News may be left over from an earlier stream, so it does not promise a buffer. */
    while (vicap.is_streaming) {
        rk_mutex_release(vicap.lock);
        ret_err_t code = rk_semaphore_take(vicap.news, rk_tick_from_millisecond(FRAME_TIMEOUT_MS));
        rk_mutex_take(vicap.lock, RK_WAITING_FOREVER);

        if (code != RET_SYS_EOK)
            return RET_SYS_ETIMEOUT;

        struct vicap_video_buf *buf = pop(&vicap.done);

        if (buf) {
            buf->state = VICAP_BUF_STATE_DEQUEUED;
            *out = *buf;
            return RET_SYS_EOK;
        }
    }
    return RET_SYS_ERROR;
}

/* It takes no sum, which could wrap. NV12 needs even numbers. */
static bool fits(uint32_t start, uint32_t length, uint32_t limit)
{
    return (start | length) % 2 == 0 && length > 0 && length <= SIDE_MAX && length <= limit &&
           start <= limit - length;
}

static ret_err_t set_window(struct rk_camera_crop_rect window)
{
    const struct rk_camera_mbus_framefmt *input = &vicap.sensor->info.mbus_fmt;

    if (input->pixelcode != MEDIA_BUS_FMT_UYVY8_2X8 || !fits(window.x_axis, window.width, input->width) ||
        !fits(window.y_axis, window.height, input->height))
        return RET_SYS_EINVAL;

    vicap.window = window;
    return RET_SYS_EOK;
}

static ret_err_t set_format(struct rk_camera_pix_format *format)
{
    if (format->pixelformat != V4L2_PIX_FMT_NV12)
        return RET_SYS_EEMPTY;

    ret_err_t code = set_window((struct rk_camera_crop_rect){0, 0, format->width, format->height});

    if (code == RET_SYS_EOK) {
        format->bytesperline = format->width;
        format->sizeimage = luma_size() * 3 / 2;
    }
    return code;
}

static ret_err_t find_sensor(void)
{
    rk_device *sensor = rk_find_device(RK_VICAP_SUBDEV_NAME);

    if (!sensor)
        return RET_SYS_ENOSYS;

    ret_err_t code = vicap.sensor ? RET_SYS_EOK : rk_device_init(sensor);

    if (code == RET_SYS_EOK)
        vicap.sensor = (struct rk_camera_device *)sensor;
    return code;
}

/* The buffers were sized for the present settings, so those cannot change while there are any. */
static ret_err_t run_command(dt_cmd_t cmd, void *arg)
{
    struct vicap_video_buf *buf = arg;

    switch (cmd) {
    case RK_DEVICE_CTRL_DEVICE_INIT:
        return find_sensor();

    case RK_DEVICE_CTRL_VICAP_SET_WORKMODE:
        return *(eVICAP_workMode *)arg == VICAP_WORKMODE_FRAME_PINGPONG ? RET_SYS_EOK : RET_SYS_EINVAL;

    case RK_DEVICE_CTRL_VICAP_SET_FMT:
        return vicap.count > 0 ? RET_SYS_EBUSY : set_format(arg);

    case RK_DEVICE_CTRL_VICAP_CROP_IMAGE:
        return vicap.count > 0 ? RET_SYS_EBUSY : set_window(*(struct rk_camera_crop_rect *)arg);

    case RK_DEVICE_CTRL_VICAP_REQBUF:
        return vicap.is_streaming ? RET_SYS_EBUSY : request_buffers(arg);

    case RK_DEVICE_CTRL_VICAP_QUERYBUF:
        if (buf->index >= vicap.count)
            return RET_SYS_EINVAL;
        *buf = vicap.buffers[buf->index];
        return RET_SYS_EOK;

    case RK_DEVICE_CTRL_VICAP_QBUF:
        return queue(buf->index);

    case RK_DEVICE_CTRL_VICAP_DQBUF:
        return dequeue(buf);

    case RK_DEVICE_CTRL_VICAP_STREAM_ON:
        return vicap.is_streaming ? RET_SYS_EBUSY : stream_on();

    case RK_DEVICE_CTRL_VICAP_STREAM_OFF:
        return stream_off();

    default:
        return RET_SYS_ENOSYS;
    }
}

static ret_err_t vicap_control(struct rk_vicap_device *device, dt_cmd_t cmd, void *arg)
{
    rk_mutex_take(vicap.lock, RK_WAITING_FOREVER);
    ret_err_t code = run_command(cmd, arg);
    rk_mutex_release(vicap.lock);

    return code;
}

/* RT-Thread calls this once. RKOS sends the command instead, at every open. */
static ret_err_t vicap_init(struct rk_vicap_device *device)
{
    return vicap_control(device, RK_DEVICE_CTRL_DEVICE_INIT, RK_NULL);
}

static ret_err_t vicap_open(struct rk_vicap_device *device, uint16_t oflag)
{
    return RET_SYS_EOK;
}

static ret_err_t vicap_close(struct rk_vicap_device *device)
{
    return vicap_control(device, RK_DEVICE_CTRL_VICAP_STREAM_OFF, RK_NULL);
}

static const struct rk_vicap_ops vicap_ops = {
    .init = vicap_init,
    .open = vicap_open,
    .close = vicap_close,
    .control = vicap_control,
};

/* RKOS calls it by this name. */
int rk_device_vicap_init(void)
{
    vicap.lock = rk_mutex_create("vicap", RK_IPC_FLAG_FIFO);
    vicap.news = rk_semaphore_create("vicap", 0, UINT16_MAX);
    if (!vicap.lock || !vicap.news)
        return RET_SYS_ENOMEM;

    HAL_NVIC_SetIRQHandler(VICAP_IRQn, vicap_isr);
    HAL_NVIC_EnableIRQ(VICAP_IRQn);

    vicap.device.ops = &vicap_ops;
    return rk_vicap_controller_register(&vicap.device, RK_VICAP_DEVICE_NAME, &vicap);
}
#ifndef __RK_OS__
INIT_DEVICE_EXPORT(rk_device_vicap_init);
#endif
