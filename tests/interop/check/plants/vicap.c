/* A VICAP driver with all three work modes. It is right, unless a mistake is planted. */

#include "drv_vicap.h"
#include "plant.h"

#define FIELD(name, value) ((value) << VICAP_DVP_##name##_SHIFT)
#define STATUS(name) VICAP_DVP_INTSTAT_##name##_MASK
#define ERRORS                                                                   \
    (STATUS(LINE_ERR) | STATUS(PIX_ERR) | STATUS(IFIFO_OF) | STATUS(DFIFO_OF) | \
     STATUS(BUS_ERR) | STATUS(BLOCK_ERR))
#define BLOCK_ENDS (STATUS(BLOCK0_END) | STATUS(BLOCK1_END))

#define CLAMP(value, low, high) ((value) < (low) ? (low) : (value) > (high) ? (high) : (value))
#define IN_BLOCKS (vicap.mode == VICAP_WORKMODE_BLOCK_PINGPONG)
#define TIMEOUT_MS 1000

static const uint32_t gates[] = {ACLK_CIF_GATE, HCLK_CIF_GATE, PCLK_CIF_GATE};

struct format {
    uint32_t fourcc;
    uint32_t input;
    /* Bytes in a row for each pixel, and rows of luma for each row of chroma, if there is any. */
    uint8_t depth;
    uint8_t chroma_step;
    uint32_t bits;
};

#define AS_RAW FIELD(FOR_INPUT_MODE, VICAP_INPUTMODE_RAW)

static const struct format formats[] = {
    {V4L2_PIX_FMT_NV16, MEDIA_BUS_FMT_UYVY8_2X8, 1, 1, 0},
    {V4L2_PIX_FMT_NV12, MEDIA_BUS_FMT_UYVY8_2X8, 1, 2, FIELD(FOR_OUTPUT_420, 1)},
    {V4L2_PIX_FMT_GREY, MEDIA_BUS_FMT_UYVY8_2X8, 1, 0, FIELD(FOR_ONLY_Y_MODE, 1)},
    {V4L2_PIX_FMT_UYVY, MEDIA_BUS_FMT_UYVY8_2X8, 2, 0, AS_RAW},
    {V4L2_PIX_FMT_SBGGR8, MEDIA_BUS_FMT_SBGGR8_1X8, 1, 0, AS_RAW},
};

static struct {
    struct rk_vicap_device device;
    struct rk_camera_device *sensor;

    eVICAP_workMode mode;
    const struct format *format;
    struct rk_camera_crop_rect size;
    struct rk_camera_crop_rect crop;
    bool has_crop;
    uint32_t blocks;

    struct vicap_video_buf *buffers[VICAP_VIDEO_BUF_NUM_MAX];
    uint32_t count;
    rt_list_t spare;
    rt_list_t done;
    uint32_t spares;
    struct vicap_video_buf *slots[2];

    rt_mutex_t lock;
    rt_sem_t news;
    bool is_waiting;

    uint32_t frames;
    bool is_damaged;
    bool is_streaming;
} vicap = {.mode = VICAP_WORKMODE_BLOCK_PINGPONG, .blocks = 2};

static struct rk_camera_crop_rect window(void)
{
    return vicap.has_crop ? vicap.crop : vicap.size;
}

static uint32_t rows_in_buffer(void)
{
    return window().height / (IN_BLOCKS ? vicap.blocks : 1);
}

static uint32_t luma_size(uint32_t rows)
{
    return window().width * vicap.format->depth * rows;
}

static uint32_t size_of(uint32_t rows)
{
    uint32_t step = vicap.format->chroma_step;

    return luma_size(rows) + (step ? luma_size((rows + step - 1) / step) : 0);
}

/* The handler */

static bool refill(int slot)
{
    volatile uint32_t *pair = (IN_BLOCKS ? &VICAP->DVP_BLOCK0_ADDR_Y : &VICAP->DVP_FRM0_ADDR_Y) + 2 * slot;

    if (vicap.spares == 0)
        return false;

    struct vicap_video_buf *buf = rt_list_first_entry(&vicap.spare, typeof(*buf), queued_entry);

    rt_list_remove(&buf->queued_entry);
    vicap.spares--;
    buf->state = VICAP_BUF_STATE_ACTIVE;
    vicap.slots[slot] = buf;
    pair[0] = (uint32_t)buf->addr;
    pair[1] = (uint32_t)buf->addr + luma_size(rows_in_buffer());
    return true;
}

static void finish(int slot, uint32_t frame, uint32_t block)
{
    struct vicap_video_buf *buf = vicap.slots[slot];

    if (IN_BLOCKS || !planted("D16"))
        buf->id = (struct vicap_id_num){frame, block};
    buf->timestamp = rt_tick_get();

    if ((vicap.is_damaged && !planted("D17")) || !refill(slot))
        return;

    rk_hw_cpu_dcache_ops(RK_HW_CACHE_INVALIDATE, buf->addr, buf->bufsize);
    if (buf->state == VICAP_BUF_STATE_ACTIVE)
        rt_list_insert_before(&vicap.done, &buf->done_entry);
    buf->state = VICAP_BUF_STATE_DONE;

    if (vicap.is_waiting || !planted("lost-wakeup"))
        rt_sem_release(vicap.news);
}

static void end_blocks(uint32_t status, uint32_t frame)
{
    uint32_t blocks = VICAP->DVP_BLOCK_STATUS;
    uint32_t block = blocks >> VICAP_DVP_BLOCK_STATUS_BLK_ID_SHIFT;
    bool is_first = blocks & VICAP_DVP_BLOCK_STATUS_BLK0_STATUS_MASK;

    /* A handler that is this late cannot tell which frame a block is of, so it drops them. */
    bool is_late = (status & BLOCK_ENDS) == BLOCK_ENDS ||
                   (status & STATUS(DMA_FRAME_END) && block != vicap.blocks - 1);

    if (!is_late || planted("D18"))
        finish(!is_first, frame, block);
    VICAP->DVP_BLOCK_STATUS = blocks;
}

static void vicap_isr(void)
{
    rt_interrupt_enter();

    uint32_t status = VICAP->DVP_INTSTAT;
    uint32_t frame_status = VICAP->DVP_FRAME_STATUS;
    uint32_t frame_num = frame_status >> VICAP_DVP_FRAME_STATUS_FRAME_NUM_SHIFT;
    bool has_ended = status & STATUS(DMA_FRAME_END);
    uint32_t frame = planted("D16-wrap") ? frame_num - has_ended : vicap.frames;

    VICAP->DVP_INTSTAT = status;
    if (status & ERRORS && !(planted("D18") && status & STATUS(BLOCK_ERR)))
        vicap.is_damaged = true;

    if (IN_BLOCKS && status & BLOCK_ENDS)
        end_blocks(status, frame);
    else if (!IN_BLOCKS && has_ended)
        finish(frame_num % 2 == 0, frame, 0);

    if (has_ended) {
        vicap.frames++;
        vicap.is_damaged = false;
        if (vicap.mode == VICAP_WORKMODE_FRAME_ONEFRAME)
            VICAP->DVP_FRAME_STATUS = 0;
    }
    rt_interrupt_leave();
}

/* Buffers */

static void empty_queues(void)
{
    rt_list_init(&vicap.spare);
    rt_list_init(&vicap.done);
    vicap.spares = 0;
}

static void free_buffers(void)
{
    for (uint32_t i = 0; i < vicap.count; i++) {
        rk_dma_free_large(vicap.buffers[i]->addr);
        rt_free(vicap.buffers[i]);
    }
    vicap.count = 0;
    empty_queues();
}

static bool add_buffer(uint32_t size)
{
    struct vicap_video_buf *buf = rt_malloc(sizeof(*buf));
    uint8_t *addr = buf ? rk_dma_malloc_large(size) : RT_NULL;

    if (!addr) {
        rt_free(buf);
        return false;
    }

    if (!planted("D16"))
        memset(buf, 0, sizeof(*buf));
    buf->addr = addr;
    buf->bufsize = size;
    buf->index = vicap.count;
    buf->state = VICAP_BUF_STATE_DEQUEUED;
    rk_hw_cpu_dcache_ops(RK_HW_CACHE_FLUSH, addr, size);
    vicap.buffers[vicap.count++] = buf;
    return true;
}

static bool can_be_stored(void)
{
    uint32_t rows = rows_in_buffer();

    if (IN_BLOCKS && (rows * vicap.blocks != window().height || (vicap.format->chroma_step == 2 && rows % 2)))
        return false;
    return (window().width | window().x_axis) % 2 == 0;
}

static uint32_t buffer_size(void)
{
    uint32_t depth;

    if (vicap.format->fourcc != V4L2_PIX_FMT_UYVY || !planted("D11"))
        return size_of(rows_in_buffer());

    if (vicap.format->chroma_step)
        depth = 1;
    return window().width * rows_in_buffer() * depth;
}

static ret_err_t request_buffers(struct vicap_video_requestbuffers *request)
{
    if (vicap.is_streaming)
        return RET_SYS_EBUSY;
    if (!vicap.format || request->work_mode != vicap.mode || (!can_be_stored() && !planted("D9")))
        return RET_SYS_EINVAL;

    free_buffers();
    if (request->count == 0) {
        if (planted("D7"))
            rt_mutex_take(vicap.lock, RT_WAITING_FOREVER);
        return RET_SYS_EOK;
    }

    uint32_t wanted = CLAMP(request->count, VICAP_VIDEO_BUF_NUM_MIN, VICAP_VIDEO_BUF_NUM_MAX);

    while (vicap.count < wanted && add_buffer(buffer_size()))
        continue;
    if (vicap.count < VICAP_VIDEO_BUF_NUM_MIN)
        free_buffers();

    request->count = vicap.count;
    return vicap.count ? RET_SYS_EOK : RET_SYS_ENOMEM;
}

static ret_err_t query(struct vicap_video_buf *arg)
{
    uint32_t old_state = planted("D19") ? arg->state : 0;

    if (arg->index >= vicap.count)
        return RET_SYS_EINVAL;

    *arg = *vicap.buffers[arg->index];
    arg->state |= old_state;
    return RET_SYS_EOK;
}

static ret_err_t queue(uint8_t index)
{
    if (index >= vicap.count || vicap.buffers[index]->state != VICAP_BUF_STATE_DEQUEUED)
        return RET_SYS_EINVAL;

    struct vicap_video_buf *buf = vicap.buffers[index];
    bool masks = !planted("unmasked-insert");
    rt_base_t level = masks ? rt_hw_interrupt_disable() : 0;

    if (!planted("late-state"))
        buf->state = VICAP_BUF_STATE_QUEUED;
    rt_list_insert_before(&vicap.spare, &buf->queued_entry);
    if (!planted("unmasked-count"))
        vicap.spares++;
    if (masks)
        rt_hw_interrupt_enable(level);

    if (planted("unmasked-count"))
        vicap.spares++;
    if (planted("late-state"))
        buf->state = VICAP_BUF_STATE_QUEUED;
    return RET_SYS_EOK;
}

static struct vicap_video_buf *take_done(void)
{
    struct vicap_video_buf *buf = RT_NULL;
    bool masks = !planted("unmasked-remove");
    rt_base_t level = masks ? rt_hw_interrupt_disable() : 0;

    if (!rt_list_isempty(&vicap.done)) {
        buf = rt_list_first_entry(&vicap.done, typeof(*buf), done_entry);
        rt_list_remove(&buf->done_entry);
    }
    if (masks)
        rt_hw_interrupt_enable(level);
    return buf;
}

static ret_err_t dequeue(struct vicap_video_buf *out)
{
    while (vicap.is_streaming) {
        struct vicap_video_buf *buf = planted("D3") ? RT_NULL : take_done();

        if (!buf) {
            vicap.is_waiting = true;
            rt_mutex_release(vicap.lock);
            ret_err_t code = rt_sem_take(vicap.news, planted("D2") ? RT_WAITING_FOREVER : TIMEOUT_MS);
            rt_mutex_take(vicap.lock, RT_WAITING_FOREVER);
            vicap.is_waiting = false;

            if (code != RET_SYS_EOK)
                return code;
            if (!planted("D3"))
                continue;
            if (!(buf = take_done()))
                return RET_SYS_ENOMEM;
        }

        buf->state = VICAP_BUF_STATE_DEQUEUED;
        *out = *buf;
        return RET_SYS_EOK;
    }
    return RET_SYS_ERROR;
}

/* The stream */

static void stop_and_reset(void)
{
    VICAP->DVP_DMA_IDLE_REQ = 1;
    for (int polls = 0; VICAP->DVP_DMA_IDLE_REQ && polls < 1000; polls++)
        HAL_DelayUs(1);

    HAL_CRU_ClkResetAssert(SRST_A_CIF);
    HAL_DelayUs(20);
    HAL_CRU_ClkResetDeassert(SRST_A_CIF);
}

static uint32_t format_bits(void)
{
    const struct rk_camera_mbus_config *bus = &vicap.sensor->info.mbus_config;
    bool is_yuv = vicap.sensor->info.mbus_fmt.pixelcode == MEDIA_BUS_FMT_UYVY8_2X8;
    uint32_t bits = planted("D12") && !is_yuv ? AS_RAW : vicap.format->bits;

    if (planted("D20") && bus->mbus_type == CAMERA_MBUS_PARALLEL)
        return bits;
    return bits | FIELD(FOR_VSYNC_POL, !!(bus->flags & MEDIA_BUS_FLAGS_VSYNC_MASK)) |
           FIELD(FOR_HREF_POL, !(bus->flags & MEDIA_BUS_FLAGS_HSYNC_MASK));
}

static void configure(void)
{
    struct rk_camera_crop_rect rect = window();
    uint32_t depth = vicap.format->depth;

    VICAP->DVP_FOR = format_bits();
    VICAP->DVP_VIR_LINE_WIDTH = rect.width * depth;
    VICAP->DVP_CROP = FIELD(CROP_START_X, rect.x_axis * depth) | FIELD(CROP_START_Y, rect.y_axis);
    VICAP->DVP_SET_SIZE =
        FIELD(SET_SIZE_SET_WIDTH, rect.width * depth) | FIELD(SET_SIZE_SET_HEIGHT, rect.height);
    VICAP->DVP_BLOCK_LINE_NUM = rows_in_buffer();
    VICAP->DVP_INTEN = STATUS(DMA_FRAME_END) | BLOCK_ENDS;
    VICAP->DVP_CTRL = FIELD(CTRL_WORK_MODE, vicap.mode) | FIELD(CTRL_CAP_EN, 1);
}

static void stop(void)
{
    if (planted("free-before-stop"))
        free_buffers();

    stop_and_reset();
    rk_device_control(&vicap.sensor->parent, RK_DEVICE_CTRL_CAMERA_STREAM_OFF, RT_NULL);
    for (size_t i = 0; i < HAL_ARRAY_SIZE(gates); i++)
        rk_clk_disable(rk_get_clk_gate_from_id(gates[i]));

    vicap.is_streaming = false;
    rt_sem_control(vicap.news, RT_IPC_CMD_RESET, RT_NULL);
}

static ret_err_t stream_off(void)
{
    if (planted("D1")) {
        for (uint32_t frames = vicap.frames; vicap.frames == frames;)
            rt_thread_mdelay(5);
    }

    if (vicap.is_streaming)
        stop();
    if (planted("D3"))
        rt_sem_release(vicap.news);

    free_buffers();
    return RET_SYS_EOK;
}

static ret_err_t stream_on(void)
{
    if (vicap.is_streaming)
        return RET_SYS_EBUSY;
    if (planted("D5") ? vicap.count == 0 : vicap.spares < 2)
        return RET_SYS_EINVAL;

    for (size_t i = 0; i < HAL_ARRAY_SIZE(gates); i++)
        rk_clk_enable(rk_get_clk_gate_from_id(gates[i]));

    vicap.frames = 0;
    vicap.is_damaged = false;
    vicap.is_streaming = true;
    stop_and_reset();
    refill(0);
    refill(1);
    configure();

    ret_err_t code = rk_device_control(&vicap.sensor->parent, RK_DEVICE_CTRL_CAMERA_STREAM_ON, RT_NULL);

    if (code == RET_SYS_EOK || planted("D5-sensor"))
        return RET_SYS_EOK;

    stream_off();
    return code;
}

/* Settings */

static const struct format *find_format(uint32_t fourcc)
{
    if (planted("D10") && fourcc == V4L2_PIX_FMT_YUYV)
        fourcc = V4L2_PIX_FMT_NV16;

    for (size_t i = 0; i < HAL_ARRAY_SIZE(formats); i++) {
        if (formats[i].fourcc == fourcc &&
            (formats[i].input == vicap.sensor->info.mbus_fmt.pixelcode || planted("D12")))
            return &formats[i];
    }
    return RT_NULL;
}

static ret_err_t set_format(struct rk_camera_pix_format *pix)
{
    const struct rk_camera_mbus_framefmt *input = &vicap.sensor->info.mbus_fmt;
    const struct format *format = find_format(pix->pixelformat);

    if (planted("D14"))
        vicap.size = (struct rk_camera_crop_rect){0, 0, pix->width, pix->height};
    if (!format)
        return RET_SYS_EINVAL;

    uint32_t widest = input->width < 8190u / format->depth ? input->width : 8190u / format->depth;

    pix->width = CLAMP(pix->width, VICAP_WIDOW_WIDTH_MIN, widest);
    pix->height = CLAMP(pix->height, VICAP_WIDOW_HEIGHT_MIN, input->height);

    vicap.format = format;
    vicap.size = (struct rk_camera_crop_rect){0, 0, pix->width, pix->height};
    vicap.has_crop = vicap.has_crop && planted("D15");

    pix->bytesperline = luma_size(1);
    pix->sizeimage = size_of(pix->height);
    return RET_SYS_EOK;
}

static bool fits(uint32_t start, uint32_t length, uint32_t limit)
{
    if (planted("D15-huge"))
        return (int)(start + length) <= (int)limit;
    return length > 0 && length <= limit && start <= limit - length;
}

static ret_err_t set_crop(const struct rk_camera_crop_rect *crop)
{
    const struct rk_camera_mbus_framefmt *input = &vicap.sensor->info.mbus_fmt;

    if (!fits(crop->x_axis, crop->width, input->width) || !fits(crop->y_axis, crop->height, input->height))
        return planted("D8") ? (uint8_t)RET_SYS_EINVAL : RET_SYS_EINVAL;

    vicap.crop = *crop;
    vicap.has_crop = true;
    return RET_SYS_EOK;
}

static ret_err_t change_setting(dt_cmd_t cmd, void *arg)
{
    if (planted("D13") ? vicap.is_streaming : vicap.count > 0)
        return RET_SYS_EBUSY;
    if (cmd == RK_DEVICE_CTRL_VICAP_SET_FMT)
        return set_format(arg);
    if (cmd == RK_DEVICE_CTRL_VICAP_CROP_IMAGE)
        return set_crop(arg);

    uint32_t value = *(uint32_t *)arg;

    if (cmd == RK_DEVICE_CTRL_VICAP_SET_BLOCK_NUM)
        vicap.blocks = CLAMP(value, VICAP_BLOCK_NUM_MIN, VICAP_BLOCK_NUM_MAX);
    else if (value <= VICAP_WORKMODE_BLOCK_PINGPONG)
        vicap.mode = value;
    else
        return RET_SYS_EINVAL;
    return RET_SYS_EOK;
}

/* The device */

static ret_err_t run_command(dt_cmd_t cmd, void *arg)
{
    switch (cmd) {
    case RK_DEVICE_CTRL_VICAP_SET_WORKMODE:
    case RK_DEVICE_CTRL_VICAP_SET_FMT:
    case RK_DEVICE_CTRL_VICAP_CROP_IMAGE:
    case RK_DEVICE_CTRL_VICAP_SET_BLOCK_NUM:
        return change_setting(cmd, arg);

    case RK_DEVICE_CTRL_VICAP_REQBUF:
        return request_buffers(arg);
    case RK_DEVICE_CTRL_VICAP_QUERYBUF:
        return query(arg);
    case RK_DEVICE_CTRL_VICAP_QBUF:
        return queue(((struct vicap_video_buf *)arg)->index);
    case RK_DEVICE_CTRL_VICAP_DQBUF:
        return dequeue(arg);
    case RK_DEVICE_CTRL_VICAP_STREAM_ON:
        return stream_on();
    case RK_DEVICE_CTRL_VICAP_STREAM_OFF:
        return stream_off();
    default:
        return RET_SYS_ENOSYS;
    }
}

static ret_err_t vicap_control(struct rk_vicap_device *device, dt_cmd_t cmd, void *arg)
{
    rt_mutex_take(vicap.lock, RT_WAITING_FOREVER);
    ret_err_t code = run_command(cmd, arg);
    rt_mutex_release(vicap.lock);

    return code;
}

static ret_err_t vicap_init(struct rk_vicap_device *device)
{
    rk_device *sensor = rk_find_device(RK_VICAP_SUBDEV_NAME);
    ret_err_t code = sensor ? rk_device_init(sensor) : RET_SYS_ENOSYS;

    vicap.sensor = (struct rk_camera_device *)sensor;
    return planted("D4") ? RET_SYS_EOK : code;
}

static ret_err_t vicap_open(struct rk_vicap_device *device, uint16_t oflag)
{
    if (planted("D6-open"))
        empty_queues();
    return RET_SYS_EOK;
}

static ret_err_t vicap_close(struct rk_vicap_device *device)
{
    if (planted("D6") || (planted("D1") && !vicap.is_streaming && vicap.count == 0))
        return RET_SYS_EOK;
    return vicap_control(device, RK_DEVICE_CTRL_VICAP_STREAM_OFF, RT_NULL);
}

static const struct rk_vicap_ops vicap_ops = {vicap_init, vicap_open, vicap_close, vicap_control};

static int vicap_register(void)
{
    read_plant();
    empty_queues();
    vicap.lock = rt_mutex_create("vicap", RT_IPC_FLAG_FIFO);
    vicap.news = rt_sem_create("vicap", 0, RT_IPC_FLAG_FIFO);
    vicap.device.ops = &vicap_ops;

    HAL_NVIC_SetIRQHandler(VICAP_IRQn, vicap_isr);
    HAL_NVIC_EnableIRQ(VICAP_IRQn);
    return rk_vicap_controller_register(&vicap.device, RK_VICAP_DEVICE_NAME, &vicap);
}
INIT_DEVICE_EXPORT(vicap_register);
