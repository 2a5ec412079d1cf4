/*
 * A VICAP driver for UYVY in and NV12 or NV16 out. It keeps the SDK driver's bad habits on
 * purpose, as the board has to put up with them: do not take it as an example.
 */

#ifdef __RK_OS__
#include "driver/drv_vicap.h"
#else
#include "drv_vicap.h"
#endif

#ifdef VICAP_MODULE_COMPILED

#define min(a, b) ({ typeof(a) a_ = (a); typeof(b) b_ = (b); a_ < b_ ? a_ : b_; })
#define max(a, b) ({ typeof(a) c_ = (a); typeof(b) d_ = (b); c_ > d_ ? c_ : d_; })
#define clamp(value, low, high) min(max(value, low), high)
#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))

#define SAY(dev, format, args...) rk_kprintf("[%s]:" format, (dev)->name, ##args)
#define IRQ(name) VICAP_DVP_INTSTAT_##name##_MASK
#define FRAME_BITS (VICAP_DVP_FRAME_STATUS_F0_STS_MASK | VICAP_DVP_FRAME_STATUS_F1_STS_MASK)
#define IN_BLOCKS(dev) ((dev)->work_mode == VICAP_WORKMODE_BLOCK_PINGPONG)

static const struct vicap_output_fmt formats[] = {
    {V4L2_PIX_FMT_NV16, VICAP_OUTPUT_YUV_422 | VICAP_UV_STORED_ORDER_UVUV, 2, 1, {8, 16}},
    {V4L2_PIX_FMT_NV12, VICAP_OUTPUT_YUV_420 | VICAP_UV_STORED_ORDER_UVUV, 2, 1, {8, 16}},
};

static struct rk_vicap_dev vicap_0;

static struct rk_vicap_dev *dev_of(struct rk_vicap_device *device)
{
#ifdef __RK_OS__
    return device->parent.priv_data;
#else
    return device->parent.user_data;
#endif
}

int fcc_xysubs(uint32_t fourcc, uint32_t *xsubs, uint32_t *ysubs)
{
    *xsubs = 2;
    *ysubs = fourcc == V4L2_PIX_FMT_NV12 ? 2 : 1;
    return RET_SYS_EOK;
}

static struct rk_camera_crop_rect window_of(struct rk_vicap_dev *dev)
{
    struct rk_camera_pix_format *pix = &dev->output.pix_format;
    struct rk_camera_crop_rect corner = {0, 0, pix->width, pix->height};

    return dev->output.is_crop ? dev->output.crop : corner;
}

/* Prints and busy-waits, although the interrupt handler calls it too. */
static void stop_and_reset(struct rk_vicap_dev *dev)
{
    uint32_t stopping;

    HAL_VICAP_SetDMAStop(dev->vicap_reg, 1);
    do {
        stopping = HAL_VICAP_GetDMAIdleStatus(dev->vicap_reg);
        SAY(dev, "dma status: %d\n", stopping);
    } while (stopping);

#if defined(RKMCU_RK2108)
    static const uint32_t resets[] = {SRST_A_CIF, SRST_H_CIF, SRST_P_CIF};
#elif defined(CONFIG_MCU_RK2206)
    static const uint32_t resets[] = {SRST_A_VIP, SRST_H_VIP, SRST_VIP};
#endif

    HAL_DelayUs(20);
    for (unsigned i = 0; i < ARRAY_SIZE(resets); i++)
        HAL_CRU_ClkResetAssert(resets[i]);
    HAL_DelayUs(20);
    for (unsigned i = 0; i < ARRAY_SIZE(resets); i++)
        HAL_CRU_ClkResetDeassert(resets[i]);
}

static void switch_clocks(struct rk_vicap_dev *dev, ret_err_t (*change)(rk_clk_gate *))
{
    change(dev->vicap_clk.vicap_aclk);
    change(dev->vicap_clk.vicap_hclk);
    if (dev->vicap_clk.vicap_pclk)
        change(dev->vicap_clk.vicap_pclk);
}

/* Gives the oldest spare buffer to one of the two hardware slots, if there is a spare. */
static bool refill(struct rk_vicap_dev *dev, int slot)
{
    static HAL_Status (*const set[2][2][2])(struct VICAP_REG *, uint32_t) = {
        {{HAL_VICAP_SetFrm0YAddr, HAL_VICAP_SetFrm0UvAddr},
         {HAL_VICAP_SetFrm1YAddr, HAL_VICAP_SetFrm1UvAddr}},
        {{HAL_VICAP_SetBlock0YAddr, HAL_VICAP_SetBlock0UvAddr},
         {HAL_VICAP_SetBlock1YAddr, HAL_VICAP_SetBlock1UvAddr}},
    };
    rk_queue_list *spares = &dev->buf_queue.actived_list;

    if (rk_queue_list_isemty(spares))
        return false;

    struct vicap_video_buf *buf = rk_list_first_entry(spares, typeof(*buf), actived_entry);
    uint32_t y = (uint32_t)buf->addr;

    rk_list_remove(spares, &buf->actived_entry);
    *(slot ? &dev->buf_addr1 : &dev->buf_addr0) = buf;
    set[IN_BLOCKS(dev)][slot][0](dev->vicap_reg, y);
    set[IN_BLOCKS(dev)][slot][1](dev->vicap_reg, y + dev->block_info.Y_len_per_block);
    return true;
}

/* With no spare, the buffer stays in its slot and is overwritten in silence. */
static void finish(struct rk_vicap_dev *dev, int slot, struct vicap_id_num id)
{
    struct vicap_video_buf *buf = slot ? dev->buf_addr1 : dev->buf_addr0;

    buf->timestamp = rk_tick_get();
    if (IN_BLOCKS(dev))
        buf->id = id;
    if (!refill(dev, slot))
        return;

    rk_hw_cpu_dcache_ops(RK_HW_CACHE_INVALIDATE, buf->addr, buf->bufsize);
    buf->state = VICAP_BUF_STATE_DONE;
    rk_list_insert_before(&dev->buf_queue.done_list, &buf->done_entry);
    rk_semaphore_release(dev->buf_queue.qsem);
}

static void vicap_irq(void)
{
    struct rk_vicap_dev *dev = &vicap_0;
    struct VICAP_REG *reg = dev->vicap_reg;

    rk_interrupt_enter();

    uint32_t pending = HAL_VICAP_GetIrqStatus(reg);
    uint32_t frame = HAL_VICAP_GetFrameStatus(reg);
    uint32_t frames = frame >> VICAP_DVP_FRAME_STATUS_FRAME_NUM_SHIFT;
    bool frame_ended = pending & IRQ(DMA_FRAME_END);
    bool first_is_full = frame & VICAP_DVP_FRAME_STATUS_F0_STS_MASK;
    struct vicap_id_num id = {frames - frame_ended, 0};

    if (pending & (IRQ(LINE_ERR) | IRQ(PIX_ERR) | IRQ(BUS_ERR) | IRQ(BLOCK_ERR)))
        SAY(dev, "vicap was triggered err,intstat:0x%x\n", pending);
    if (pending & (IRQ(IFIFO_OF) | IRQ(DFIFO_OF)))
        SAY(dev, "vicap occurs overflow,intstat:0x%x\n", pending);

    if (IN_BLOCKS(dev) && pending & (IRQ(BLOCK0_END) | IRQ(BLOCK1_END))) {
        uint32_t block = HAL_VICAP_GetBlockStatus(reg);

        id.block_id = block >> VICAP_DVP_BLOCK_STATUS_BLK_ID_SHIFT;
        finish(dev, !(block & VICAP_DVP_BLOCK_STATUS_BLK0_STATUS_MASK), id);
        HAL_VICAP_ClearBlockStatus(reg, block);
    } else if (dev->work_mode == VICAP_WORKMODE_FRAME_PINGPONG && frame_ended) {
        finish(dev, !first_is_full, id);
    } else if (dev->work_mode == VICAP_WORKMODE_FRAME_ONEFRAME && frame_ended && first_is_full) {
        finish(dev, frames % 2 == 0, id);
        HAL_VICAP_ClearFrameStatus(reg, FRAME_BITS);
    }
    HAL_VICAP_ClearIrqStatus(reg, pending);

    /* Nothing but the reset turns capture off. */
    if (frame_ended && dev->is_streamoff) {
        HAL_VICAP_SetIrqDisable(reg);
        HAL_VICAP_ClearIrqStatus(reg, 0);
        stop_and_reset(dev);
        rk_semaphore_release(dev->streamoff_sem);
    }
    rk_interrupt_leave();
}

static void free_buffers(struct vicap_videobuf_queue *queue)
{
    while (queue->num_buffers > 0) {
        struct vicap_video_buf *buf = queue->bufs[--queue->num_buffers];

        (buf->malloced_by_dma_large ? rk_dma_free_large : rk_mem_free)(buf->addr);
        rk_free(buf);
    }
    rk_queue_list_init(&queue->queued_list);
    rk_queue_list_init(&queue->actived_list);
    rk_queue_list_init(&queue->done_list);
}

static bool add_buffer(struct vicap_videobuf_queue *queue, uint32_t size)
{
    bool is_large = size > RT_LARGE_MALLOC_THRRESH;
    uint8_t *addr = is_large ? rk_dma_malloc_large(size) : rk_mem_malloc(size);

    if (addr == RK_NULL)
        return false;

    /* Not zeroed, so the ids are garbage in the frame modes. */
    struct vicap_video_buf *buf = rk_malloc(sizeof(*buf));

    MACRO_ASSERT(buf != RK_NULL);
    buf->buf_q = queue;
    buf->addr = addr;
    buf->bufsize = size;
    buf->state = VICAP_BUF_STATE_DEQUEUED;
    buf->index = queue->num_buffers;
    buf->malloced_by_dma_large = is_large;
    rk_hw_cpu_dcache_ops(RK_HW_CACHE_FLUSH, addr, size);
    queue->bufs[queue->num_buffers++] = buf;
    return true;
}

static uint32_t plan_buffer(struct rk_vicap_dev *dev)
{
    struct vicap_block_info *block = &dev->block_info;
    struct rk_camera_crop_rect window = window_of(dev);
    uint32_t xsubs, ysubs;

    fcc_xysubs(dev->output.output_fmt->fourcc, &xsubs, &ysubs);
    block->lines_per_block = window.height / (IN_BLOCKS(dev) ? block->block_num : 1);

    uint32_t luma = block->Y_len_per_block = window.width * block->lines_per_block;
    uint32_t chroma_rows = RK_ALIGN(block->lines_per_block, ysubs) / ysubs;
    uint32_t chroma = RK_ALIGN(window.width, xsubs) * chroma_rows;

    if (IN_BLOCKS(dev))
        SAY(dev, "y len per block:0x%x\n", luma);
    SAY(dev, "the plane[0] size:0x%x, the total size of buf:0x%x\n", luma, luma);
    SAY(dev, "the plane[1] size:0x%x, the total size of buf:0x%x\n", chroma, luma + chroma);
    return luma + chroma;
}

static ret_err_t request_buffers(struct rk_vicap_dev *dev,
                                 struct vicap_video_requestbuffers *request)
{
    struct vicap_videobuf_queue *queue = &dev->buf_queue;

    if (request->work_mode != dev->work_mode)
        return RET_SYS_EINVAL;
    if (queue->streaming)
        return RET_SYS_EBUSY;

    uint32_t size = plan_buffer(dev);
    int count = clamp(request->count, VICAP_VIDEO_BUF_NUM_MIN, VICAP_VIDEO_BUF_NUM_MAX);

    rk_mutex_take(queue->qmutex_lock, RK_WAITING_FOREVER);
    free_buffers(queue);
    while (queue->num_buffers < count && add_buffer(queue, size))
        continue;
    if (queue->num_buffers < VICAP_VIDEO_BUF_NUM_MIN)
        free_buffers(queue);
    rk_mutex_release(queue->qmutex_lock);

    request->count = queue->num_buffers;
    return request->count ? RET_SYS_EOK : RET_SYS_ENOMEM;
}

static void activate(struct vicap_video_buf *buf)
{
    dt_base_t level = rk_hw_interrupt_disable();

    buf->state = VICAP_BUF_STATE_ACTIVE;
    rk_list_insert_before(&buf->buf_q->actived_list, &buf->actived_entry);
    rk_hw_interrupt_enable(level);
}

ret_err_t rk_vicap_ctrl_qbuf(struct vicap_videobuf_queue *queue, struct vicap_video_buf *arg)
{
    struct vicap_video_buf *buf = queue->bufs[arg->index % VICAP_VIDEO_BUF_NUM_MAX];

    if (arg->index >= queue->num_buffers || buf->state != VICAP_BUF_STATE_DEQUEUED)
        return RET_SYS_EINVAL;

    buf->state = VICAP_BUF_STATE_QUEUED;
    if (queue->streaming)
        activate(buf);
    else
        rk_list_insert_before(&queue->queued_list, &buf->queued_entry);
    return RET_SYS_EOK;
}

ret_err_t rk_vicap_ctrl_dqbuf(struct vicap_videobuf_queue *queue, struct vicap_video_buf *out)
{
    if (!queue->streaming || rk_semaphore_take(queue->qsem, RK_WAITING_FOREVER) != RET_SYS_EOK)
        return RET_SYS_ERROR;
    if (rk_queue_list_isemty(&queue->done_list))
        return RET_SYS_ENOMEM;

    dt_base_t level = rk_hw_interrupt_disable();
    struct vicap_video_buf *buf = rk_list_first_entry(&queue->done_list, typeof(*buf), done_entry);

    rk_list_remove(&queue->done_list, &buf->done_entry);
    rk_hw_interrupt_enable(level);

    buf->state = VICAP_BUF_STATE_DEQUEUED;
    rk_memcpy(out, buf, sizeof(*buf));
    return RET_SYS_EOK;
}

static void program_format(struct rk_vicap_dev *dev)
{
    struct VICAP_REG *reg = dev->vicap_reg;
    struct rk_camera_crop_rect window = window_of(dev);
    uint32_t flags = dev->input.cam_info.mbus_config.flags;
    uint32_t format = dev->output.output_fmt->format;

    HAL_VICAP_SetPath(reg, VICAP_PATH_SEL_YUV);
    HAL_VICAP_SetYuvInOrder(reg, dev->input.input_fmt.data.yuv_input_order);
    HAL_VICAP_SetInputMode(reg, VICAP_INPUTMODE_YUV);
    HAL_VICAP_SetHrefVsynPol(reg, !(flags & MEDIA_BUS_FLAGS_HSYNC_MASK),
                             flags & MEDIA_BUS_FLAGS_VSYNC_MASK);
    HAL_VICAP_SetYmodeOnly(reg, false);
    HAL_VICAP_SetOutFormat(reg, !!(format & VICAP_OUTPUT_422_420_MASK));
    HAL_VICAP_SetUvStoreOrder(reg, !!(format & VICAP_UV_STORED_ORDER_MASK));
    HAL_VICAP_SetVirtualLineWidth(reg, window.width);
    HAL_VICAP_SetCropOrdinate(reg, window.y_axis, window.x_axis);
    HAL_VICAP_SetReceivedSize(reg, window.height, window.width);
}

ret_err_t rk_vicap_ctrl_stream_on(struct rk_vicap_dev *dev)
{
    struct VICAP_REG *reg = dev->vicap_reg;
    struct vicap_video_buf *buf;

    if (dev->buf_queue.num_buffers < VICAP_VIDEO_BUF_NUM_MIN)
        return RET_SYS_EINVAL;

    rk_list_for_each_entry(buf, &dev->buf_queue.queued_list, queued_entry)
        activate(buf);
    switch_clocks(dev, rk_clk_enable);
    stop_and_reset(dev);

    HAL_VICAP_SetAxiBurstType(reg, VICAP_AXIBURST_TYPE16);
    HAL_VICAP_SetWorkmode(reg, dev->work_mode);
    refill(dev, 0);
    refill(dev, 1);
    if (IN_BLOCKS(dev)) {
        HAL_VICAP_SetBlockLineNum(reg, dev->block_info.lines_per_block);
        HAL_VICAP_ClearBlockStatus(reg, 3);
    } else {
        HAL_VICAP_ClearFrameStatus(reg, FRAME_BITS);
    }
    program_format(dev);

    HAL_VICAP_SetIrqEnable(reg);
    dev->is_streamoff = false;
    HAL_VICAP_SetCaptureEnable(reg, true);

    /* The sensor is never opened, and the kernel is bypassed. */
    dev->subdev->ops->control(dev->subdev, RK_DEVICE_CTRL_CAMERA_STREAM_ON, RK_NULL);
    dev->buf_queue.streaming = 1;
    return RET_SYS_EOK;
}

ret_err_t rk_vicap_ctrl_stream_off(struct rk_vicap_dev *dev)
{
    struct vicap_videobuf_queue *queue = &dev->buf_queue;

    dev->is_streamoff = true;
    ret_err_t code = rk_semaphore_take(dev->streamoff_sem, RK_WAITING_FOREVER);

    dev->subdev->ops->control(dev->subdev, RK_DEVICE_CTRL_CAMERA_STREAM_OFF, RK_NULL);
    switch_clocks(dev, rk_clk_disable);

    for (int i = 0; i < queue->num_buffers; i++) {
        if (queue->bufs[i]->state != VICAP_BUF_STATE_ACTIVE)
            continue;
        rk_kprintf("[VICAP]:release buf\n");
        queue->bufs[i]->state = VICAP_BUF_STATE_ERROR;
        rk_semaphore_release(queue->qsem);
    }
    queue->streaming = 0;
    free_buffers(queue);
    return code;
}

static ret_err_t set_format(struct rk_vicap_dev *dev, struct rk_camera_pix_format *pix)
{
    struct rk_camera_mbus_framefmt *sensor = &dev->input.cam_info.mbus_fmt;

    for (unsigned i = 0; i < ARRAY_SIZE(formats); i++) {
        if (formats[i].fourcc != pix->pixelformat)
            continue;
        pix->width = clamp(pix->width, (uint32_t)VICAP_WIDOW_WIDTH_MIN, sensor->width);
        pix->height = clamp(pix->height, (uint32_t)VICAP_WIDOW_HEIGHT_MIN, sensor->height);
        dev->output.pix_format = *pix;
        dev->output.output_fmt = &formats[i];
        return RET_SYS_EOK;
    }
    return RET_SYS_EEMPTY;
}

static ret_err_t set_crop(struct rk_vicap_dev *dev, struct rk_camera_crop_rect *crop)
{
    struct rk_camera_mbus_framefmt *sensor = &dev->input.cam_info.mbus_fmt;

    if (crop->x_axis + crop->width > sensor->width || crop->y_axis + crop->height > sensor->height)
        return (uint8_t)RET_SYS_EINVAL;

    dev->output.crop = *crop;
    dev->output.is_crop = true;
    return RET_SYS_EOK;
}

ret_err_t rk_vicap_init(struct rk_vicap_device *device)
{
    struct rk_vicap_dev *dev = dev_of(device);

    if (dev->subdev == RK_NULL) {
        dev->subdev = (struct rk_camera_device *)rk_find_device(RK_VICAP_SUBDEV_NAME);
        /* Success, although there is no sensor. */
        if (dev->subdev == RK_NULL)
            return RK_NULL;
        rk_device_init((rk_device *)dev->subdev);
    }

    struct rk_camera_mbus_framefmt *sensor = &dev->subdev->info.mbus_fmt;
    struct rk_camera_pix_format whole = {sensor->width, sensor->height, V4L2_PIX_FMT_NV16};

    SAY(dev, "the input format is:0x%x\n", sensor->pixelcode);
    dev->input.cam_info = dev->subdev->info;
    dev->input.input_fmt.data.yuv_input_order = VICAP_YUV_IN_ORDER_UYVY;
    dev->output.is_crop = false;
    dev->block_info.block_num = VICAP_BLOCK_NUM_MIN;
    return set_format(dev, &whole);
}

ret_err_t rk_vicap_open(struct rk_vicap_device *device, uint16_t oflag)
{
    struct rk_vicap_dev *dev = dev_of(device);
    struct vicap_videobuf_queue *queue = &dev->buf_queue;

    rk_memset(queue, RK_NULL, sizeof(*queue));
    free_buffers(queue);
    queue->qmutex_lock = rk_mutex_create("vicap_qmutex", RK_IPC_FLAG_FIFO);
    queue->qsem = rk_semaphore_create("vicap_qsem", RK_NULL, 256);
    dev->streamoff_sem = rk_semaphore_create("vicap_streamoff", RK_NULL, 1);
    return queue->qmutex_lock && queue->qsem && dev->streamoff_sem ? RET_SYS_EOK : RET_SYS_ENOMEM;
}

ret_err_t rk_vicap_close(struct rk_vicap_device *device)
{
    struct rk_vicap_dev *dev = dev_of(device);

    if (!(device->parent.open_flag & RT_DEVICE_OFLAG_OPEN))
        return RET_SYS_ENOSYS;

    rk_mutex_delete(dev->buf_queue.qmutex_lock);
    rk_semaphore_delete(dev->buf_queue.qsem);
    return rk_semaphore_delete(dev->streamoff_sem);
}

static bool needs_standstill(dt_cmd_t cmd)
{
    return cmd <= RK_DEVICE_CTRL_VICAP_CROP_IMAGE || cmd == RK_DEVICE_CTRL_VICAP_STREAM_ON ||
           cmd == RK_DEVICE_CTRL_VICAP_SET_BLOCK_NUM;
}

ret_err_t rk_vicap_control(struct rk_vicap_device *device, dt_cmd_t cmd, void *arg)
{
    struct rk_vicap_dev *dev = dev_of(device);
    struct vicap_videobuf_queue *queue = &dev->buf_queue;
    struct vicap_video_buf *buf = arg;

    if (queue->streaming && needs_standstill(cmd))
        return RET_SYS_EBUSY;

    switch (cmd) {
    case RK_DEVICE_CTRL_DEVICE_INIT:
        return rk_vicap_init(device);

    case RK_DEVICE_CTRL_VICAP_SET_WORKMODE:
        if (*(eVICAP_workMode *)arg > VICAP_WORKMODE_BLOCK_PINGPONG)
            return RET_SYS_EINVAL;
        dev->work_mode = *(eVICAP_workMode *)arg;
        return RET_SYS_EOK;

    case RK_DEVICE_CTRL_VICAP_SET_BLOCK_NUM:
        dev->block_info.block_num = clamp(*(int *)arg, VICAP_BLOCK_NUM_MIN, VICAP_BLOCK_NUM_MAX);
        return RET_SYS_EOK;

    case RK_DEVICE_CTRL_VICAP_QUERYBUF:
        /* It does not give the address. */
        if (buf->index >= queue->num_buffers)
            return RET_SYS_EINVAL;
        buf->bufsize = queue->bufs[buf->index]->bufsize;
        return RET_SYS_EOK;

    case RK_DEVICE_CTRL_VICAP_SET_FMT: return set_format(dev, arg);
    case RK_DEVICE_CTRL_VICAP_CROP_IMAGE: return set_crop(dev, arg);
    case RK_DEVICE_CTRL_VICAP_REQBUF: return request_buffers(dev, arg);
    case RK_DEVICE_CTRL_VICAP_QBUF: return rk_vicap_ctrl_qbuf(queue, buf);
    case RK_DEVICE_CTRL_VICAP_DQBUF: return rk_vicap_ctrl_dqbuf(queue, buf);
    case RK_DEVICE_CTRL_VICAP_STREAM_ON: return rk_vicap_ctrl_stream_on(dev);
    case RK_DEVICE_CTRL_VICAP_STREAM_OFF: return rk_vicap_ctrl_stream_off(dev);
    case RK_DEVICE_CTRL_VICAP_GET_SUBDEV: return dev->subdev ? RET_SYS_EOK : RET_SYS_ENOMEM;

    /* GET_INPUT_FORMAT too. */
    default: return RET_SYS_ENOSYS;
    }
}

ret_err_t rk_vicap_rx_indicate(struct rk_vicap_device *device, ret_size_t size)
{
    return RET_SYS_EOK;
}

static const struct rk_vicap_ops vicap_ops = {
    rk_vicap_init, rk_vicap_open, rk_vicap_close, rk_vicap_control, rk_vicap_rx_indicate,
};

int rk_device_vicap_init(void)
{
    struct rk_vicap_dev *dev = &vicap_0;

    rk_strncpy(dev->name, RK_VICAP_DEVICE_NAME, RK_VICAP_DEVICE_NAME_SIZE);
    dev->parent.ops = &vicap_ops;
    dev->vicap_reg = VICAP;
    dev->cru_reg = CRU;
#ifdef RKMCU_RK2206
    dev->vicap_clk.vicap_aclk = rk_get_clk_gate_from_id(ACLK_VIP_GATE);
    dev->vicap_clk.vicap_hclk = rk_get_clk_gate_from_id(HCLK_VIP_GATE);
    iomux_config_vicap();
    WRITE_REG_MASK_WE(GRF->SOC_CON1, GRF_SOC_CON1_GRF_CON_VIP_NEG_POS_SEL_MASK,
                      1 << GRF_SOC_CON1_GRF_CON_VIP_NEG_POS_SEL_SHIFT);
#else
    dev->vicap_clk.vicap_aclk = rk_get_clk_gate_from_id(ACLK_CIF_GATE);
    dev->vicap_clk.vicap_hclk = rk_get_clk_gate_from_id(HCLK_CIF_GATE);
    dev->vicap_clk.vicap_pclk = rk_get_clk_gate_from_id(PCLK_CIF_GATE);
#endif

#if defined(VICAP_MODULE_WORKMODE_FRAME_ONEFRAME)
    dev->work_mode = VICAP_WORKMODE_FRAME_ONEFRAME;
#elif defined(VICAP_MODULE_WORKMODE_FRAME_PINGONG)
    dev->work_mode = VICAP_WORKMODE_FRAME_PINGPONG;
#elif defined(VICAP_MODULE_WORKMODE_BLOCK_PINGPONG)
    dev->work_mode = VICAP_WORKMODE_BLOCK_PINGPONG;
#else
#error "no work mode"
#endif

    dev->irq = VICAP_IRQn;
    dev->irqhandler = vicap_irq;
    HAL_NVIC_SetIRQHandler(dev->irq, dev->irqhandler);
    HAL_NVIC_EnableIRQ(dev->irq);
    return rk_vicap_controller_register(&dev->parent, dev->name, dev);
}
#ifdef __RT_THREAD__
INIT_DEVICE_EXPORT(rk_device_vicap_init);
#endif

#endif
