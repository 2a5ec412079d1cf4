/* Captures with no driver, in wrong ways and in right ones. A comment marks the line that is blamed. */

#include <finsh.h>
#include <stdio.h>
#include <string.h>

#include "drv_heap.h"
#include "drv_vicap.h"

#define COMMAND(name)           \
    static void name(void);     \
    MSH_CMD_EXPORT(name, test); \
    static void name(void)

#define WIDTH 72
#define ROWS 50
#define SIZE (WIDTH * ROWS) /* half a line short of whole cache lines */
#define BLOCK_ROWS 10
#define BLOCK_SIZE (WIDTH * BLOCK_ROWS)

#define IRQ(name) VICAP_DVP_INTSTAT_##name##_MASK

#define flush(at, size) rt_hw_cpu_dcache_ops(RT_HW_CACHE_FLUSH, at, size)
#define invalidate(at, size) rt_hw_cpu_dcache_ops(RT_HW_CACHE_INVALIDATE, at, size)

static int total;

static uint8_t *new_buffer(void)
{
    return rt_dma_malloc_large(SIZE);
}

static void sum(const uint8_t *bytes, int size)
{
    for (int i = 0; i < size; i++)
        total += bytes[i]; /* sum */
}

static void wait_for(uint32_t interrupts)
{
    while (!(VICAP->DVP_INTSTAT & interrupts))
        HAL_DelayUs(20);
    VICAP->DVP_INTSTAT = ~0u;
}

static void start_with_stride(eVICAP_workMode mode, void *first, void *second, int stride)
{
    rk_device *sensor = rk_find_device("sensor_0");

    if (sensor->ref_count == 0) {
        rk_device_open(sensor, RT_DEVICE_OFLAG_RDWR);
        rk_device_control(sensor, RK_DEVICE_CTRL_CAMERA_STREAM_ON, RK_NULL);
    }

    HAL_NVIC_DisableIRQ(VICAP_IRQn);
    HAL_CRU_ClkEnable(ACLK_CIF_GATE);
    HAL_CRU_ClkEnable(HCLK_CIF_GATE);
    HAL_CRU_ClkEnable(PCLK_CIF_GATE);

    VICAP->DVP_FOR = VICAP_DVP_FOR_ONLY_Y_MODE_MASK;
    VICAP->DVP_VIR_LINE_WIDTH = stride;
    VICAP->DVP_SET_SIZE = ROWS << 16 | WIDTH;
    VICAP->DVP_BLOCK_LINE_NUM = BLOCK_ROWS;
    VICAP->DVP_LINE_INT_NUM = 20;
    VICAP->DVP_FRM0_ADDR_Y = VICAP->DVP_BLOCK0_ADDR_Y = (uint32_t)first;
    VICAP->DVP_FRM1_ADDR_Y = VICAP->DVP_BLOCK1_ADDR_Y = (uint32_t)second;
    VICAP->DVP_CTRL = mode << VICAP_DVP_CTRL_WORK_MODE_SHIFT | VICAP_DVP_CTRL_CAP_EN_MASK;
}

static void start(eVICAP_workMode mode, void *first, void *second)
{
    start_with_stride(mode, first, second, WIDTH);
}

static void stop(void)
{
    HAL_CRU_ClkResetAssert(SRST_A_CIF);
    HAL_CRU_ClkResetDeassert(SRST_A_CIF);
}

static void shoot(void *buffer)
{
    start(VICAP_WORKMODE_FRAME_ONEFRAME, buffer, buffer);
    wait_for(IRQ(DMA_FRAME_END));
    stop();
}

/* Takes longer over a frame than the sensor does. */
static void read_slowly(eVICAP_workMode mode)
{
    uint8_t *buffer = new_buffer();

    start(mode, buffer, buffer);
    wait_for(IRQ(DMA_FRAME_END));
    invalidate(buffer, SIZE);

    for (int row = 0; row < ROWS; row++) {
        sum(buffer + row * WIDTH, WIDTH);
        HAL_DelayUs(1200);
    }
    stop();
}

/* Returns a buffer whose first 20 rows have arrived. */
static uint8_t *half_filled(void)
{
    uint8_t *buffer = new_buffer();

    start(VICAP_WORKMODE_FRAME_PINGPONG, buffer, buffer);
    wait_for(IRQ(LINE0_END));
    return buffer;
}

/* Returns a buffer whose last line also holds `*counter` on a board. */
static uint8_t *sharing_a_line(int **counter)
{
    uint8_t *buffer = rt_malloc_align(SIZE, 16);

    while (((uint32_t)buffer + SIZE) % 32 == 0) {
        rt_malloc_align(16, 16);
        buffer = rt_malloc_align(SIZE, 16);
    }

    do
        *counter = rt_malloc_align(sizeof(int), 16);
    while ((uint32_t)*counter % 32 == 0);
    return buffer;
}

/* Mistakes with the cache. */

COMMAND(never_invalidates)
{
    uint8_t *buffer = new_buffer();

    shoot(buffer);
    sum(buffer, SIZE);
}

COMMAND(invalidates_too_little)
{
    uint8_t *buffer = new_buffer();

    shoot(buffer);
    invalidate(buffer, 1024);
    sum(buffer, SIZE);
}

COMMAND(peeks_after_the_early_invalidate)
{
    uint8_t *buffer = new_buffer();

    shoot(buffer);
    invalidate(buffer, SIZE);
    sum(buffer + 70, 1);
    shoot(buffer);
    sum(buffer, SIZE);
}

COMMAND(copies_stale_lines)
{
    uint8_t *buffer = new_buffer();

    shoot(buffer);
    flush(buffer, SIZE);
    memcpy(new_buffer(), buffer, SIZE); /* copies_stale_lines */
}

COMMAND(saves_stale_lines)
{
    uint8_t *buffer = new_buffer();
    FILE *file = fopen("frame", "wb");

    shoot(buffer);
    fwrite(buffer, 1, SIZE, file); /* saves_stale_lines */
    fclose(file);
}

COMMAND(clears_with_no_flush)
{
    uint8_t *buffer = new_buffer();

    memset(buffer, 0, SIZE);
    shoot(buffer);
    invalidate(buffer, SIZE);
    sum(buffer, SIZE);
}

COMMAND(marks_with_no_flush)
{
    static uint8_t frame[SIZE] __attribute__((aligned(32)));

    frame[99] = 1;
    shoot(frame);
}

COMMAND(loses_a_member)
{
    static struct {
        uint8_t pixels[SIZE];
        int count;
    } camera __attribute__((aligned(32)));

    shoot(camera.pixels);
    camera.count++;
    invalidate(camera.pixels, SIZE);
    total = camera.count + 1; /* loses_a_member */
}

COMMAND(loses_a_neighbour)
{
    int *counter;
    uint8_t *buffer = sharing_a_line(&counter);

    *counter = 1;
    invalidate(buffer, SIZE); /* loses_a_neighbour */
}

COMMAND(shares_a_line)
{
    int *counter;

    shoot(sharing_a_line(&counter));
}

/* Mistakes of ownership. */

COMMAND(reads_ahead_of_dma)
{
    read_slowly(VICAP_WORKMODE_FRAME_PINGPONG);
}

COMMAND(writes_ahead_of_dma)
{
    half_filled()[SIZE - 1] = 0; /* writes_ahead_of_dma */
    wait_for(IRQ(DMA_FRAME_END));
    stop();
}

COMMAND(acknowledges_a_block_too_early)
{
    uint8_t *buffer = new_buffer();

    start(VICAP_WORKMODE_BLOCK_PINGPONG, buffer, new_buffer());
    wait_for(IRQ(BLOCK1_END));
    VICAP->DVP_BLOCK_STATUS = 3;
    invalidate(buffer, BLOCK_SIZE);
    HAL_DelayUs(200);
    sum(buffer, BLOCK_SIZE);
    stop();
}

/* Memory that cannot take a frame. */

COMMAND(overruns_a_global)
{
    static uint8_t small[SIZE - 8];

    shoot(small);
}

COMMAND(starts_in_a_redzone)
{
    shoot(new_buffer() - 8);
}

COMMAND(captures_into_freed_memory)
{
    uint8_t *buffer = new_buffer();

    rt_dma_free_large(buffer);
    shoot(buffer);
}

static void start_on_the_stack(void)
{
    uint8_t frame[SIZE];

    start(VICAP_WORKMODE_FRAME_ONEFRAME, frame, frame);
}

static void capture_on_the_stack(void *done)
{
    start_on_the_stack();
    wait_for(IRQ(DMA_FRAME_END));
    stop();
    rt_sem_release(done);
}

COMMAND(captures_into_an_ended_local)
{
    rt_sem_t done = rt_sem_create("done", 0, RT_IPC_FLAG_FIFO);

    rt_thread_startup(rt_thread_create("capture", capture_on_the_stack, done, 8192, 10, 10));
    rt_sem_take(done, RT_WAITING_FOREVER);
}

COMMAND(reads_between_the_rows)
{
    uint8_t *buffer = rt_dma_malloc_large(2 * SIZE);

    start_with_stride(VICAP_WORKMODE_FRAME_ONEFRAME, buffer, buffer, 2 * WIDTH);
    wait_for(IRQ(DMA_FRAME_END));
    stop();
    invalidate(buffer, 2 * SIZE);
    sum(buffer, WIDTH + 1);
}

COMMAND(asks_for_no_operation)
{
    rt_hw_cpu_dcache_ops(0, new_buffer(), SIZE);
}

/* What is right on a board. */

COMMAND(right_uncached)
{
    uint8_t *buffer = rt_malloc_uncache(SIZE);

    memset(buffer, 0, SIZE);
    shoot(buffer);
    sum(buffer, SIZE);
}

COMMAND(right_invalidate_before)
{
    uint8_t *buffer = new_buffer();

    for (int shot = 0; shot < 2; shot++) {
        memset(buffer, 0, SIZE);
        HAL_DCACHE_InvalidateByRange((uint32_t)buffer, SIZE);
        shoot(buffer);
        sum(buffer, SIZE);
    }
}

COMMAND(right_flush_then_invalidate)
{
    uint8_t *buffer = new_buffer();

    memset(buffer, 0, SIZE);
    HAL_DCACHE_CleanByRange((uint32_t)buffer, SIZE);
    shoot(buffer);
    invalidate(buffer, SIZE);
    memcpy(new_buffer(), buffer, SIZE);
}

COMMAND(right_both_at_once)
{
    int *counter;
    uint8_t *buffer = sharing_a_line(&counter);

    *counter = buffer[0] = 1;
    rt_hw_cpu_dcache_ops(RT_HW_CACHE_FLUSH | RT_HW_CACHE_INVALIDATE, buffer, SIZE);
    invalidate(buffer, SIZE);
    total = *counter + buffer[0];
}

COMMAND(right_part)
{
    uint8_t *buffer = new_buffer();

    shoot(buffer);
    invalidate(buffer + 100, 200);
    sum(buffer + 100, 200);
}

COMMAND(right_padding)
{
    uint8_t *buffer = rt_dma_malloc_large(SIZE + 16);

    memset(buffer, 0, SIZE + 16);
    invalidate(buffer, SIZE);
    shoot(buffer);
    sum(buffer, SIZE);
}

COMMAND(right_overwrite)
{
    uint8_t *buffer = new_buffer();

    shoot(buffer);
    for (int i = 0; i < SIZE; i++)
        buffer[i] = i;
    sum(buffer, SIZE);
}

COMMAND(right_prompt_pingpong)
{
    uint8_t *buffers[] = {new_buffer(), new_buffer()};

    start(VICAP_WORKMODE_FRAME_PINGPONG, buffers[0], buffers[1]);
    for (int frame = 0; frame < 4; frame++) {
        wait_for(IRQ(DMA_FRAME_END));
        invalidate(buffers[frame % 2], SIZE);
        rt_thread_mdelay(48);
        sum(buffers[frame % 2], SIZE);
    }
    stop();
}

COMMAND(right_late_acknowledge)
{
    read_slowly(VICAP_WORKMODE_FRAME_ONEFRAME);
}

COMMAND(right_blocks)
{
    uint8_t *buffers[] = {new_buffer(), new_buffer()};

    start(VICAP_WORKMODE_BLOCK_PINGPONG, buffers[0], buffers[1]);
    for (int block = 0; block < 10; block++) {
        wait_for(IRQ(BLOCK0_END) | IRQ(BLOCK1_END));
        invalidate(buffers[block % 2], BLOCK_SIZE);
        sum(buffers[block % 2], BLOCK_SIZE);
        VICAP->DVP_BLOCK_STATUS = 1 << block % 2;
    }
    stop();
}

COMMAND(right_rows_that_have_arrived)
{
    uint8_t *buffer = half_filled();

    invalidate(buffer, 20 * WIDTH);
    sum(buffer, 20 * WIDTH);
    stop();
}
