/* A vicap_test like the SDK's. That one saves nothing, so this one prints each frame's checksum. */

#include <rtdevice.h>
#include <rthw.h>
#include <rtthread.h>

#if defined(RT_USING_VICAP) && defined(RT_USING_COMMON_TEST_VICAP)

#include "drv_vicap.h"
#include "drv_heap.h"
#include "stdlib.h"
#include "drv_display.h"
#include "display_pattern.h"

#define SAY(format, args...) rk_kprintf("[VICAP-TEST]:" format, ##args)
#define CONTROL(name, arg) control(#name, RK_DEVICE_CTRL_VICAP_##name, arg)

static struct parameters {
    char device[RK_VICAP_DEVICE_NAME_SIZE];
    eVICAP_workMode mode;
    struct rk_camera_pix_format format;
    struct rk_camera_crop_rect crop;
    uint32_t blocks, buffers, count, skip;
    bool preview;
} settings = {
    "vicap_0", VICAP_WORKMODE_BLOCK_PINGPONG, {640, 480, V4L2_PIX_FMT_NV12},
    .blocks = 8, .buffers = 6, .count = 1, .skip = 2,
};

static rk_device *vicap;

/* A failure is only reported: the test goes on. */
static ret_err_t control(const char *name, int cmd, void *arg)
{
    ret_err_t code = rk_device_control(vicap, cmd, arg);

    if (code != RET_SYS_EOK)
        SAY("%s failed:%d\n", name, (int)code);
    return code;
}

static const char *after(const char *word, const char *key)
{
    const char *found = rk_strstr(word, key);

    return found ? found + rk_strlen(key) : RK_NULL;
}

static void read_number(const char *word, const char *key, uint32_t *number)
{
    if (after(word, key))
        *number = atoi(after(word, key));
}

static void set_option(const char *word)
{
    const char *value;

    SAY("%s\n", word);
    read_number(word, "--set-blocks=", &settings.blocks);
    read_number(word, "--stream-buf=", &settings.buffers);
    read_number(word, "--stream-count=", &settings.count);
    read_number(word, "--skip-count=", &settings.skip);

    if ((value = after(word, "--set-dev="))) {
        rk_strncpy(settings.device, value, sizeof(settings.device) - 1);
    } else if ((value = after(word, "--stream-mode="))) {
        settings.preview = !rk_strcmp(value, "preview");
    } else if ((value = after(word, "--set-workmode="))) {
        settings.mode = !rk_strcmp(value, "oneframe")   ? VICAP_WORKMODE_FRAME_ONEFRAME
                        : !rk_strcmp(value, "pingpong") ? VICAP_WORKMODE_FRAME_PINGPONG
                                                        : VICAP_WORKMODE_BLOCK_PINGPONG;
    } else if (after(word, "--set-format=")) {
        settings.format.pixelformat = after(word, "NV16") ? V4L2_PIX_FMT_NV16 : V4L2_PIX_FMT_NV12;
        read_number(word, "width=", &settings.format.width);
        read_number(word, "height=", &settings.format.height);
    } else if (after(word, "--set-crop=")) {
        read_number(word, "x=", &settings.crop.x_axis);
        read_number(word, "y=", &settings.crop.y_axis);
        read_number(word, "width=", &settings.crop.width);
        read_number(word, "height=", &settings.crop.height);
    }
}

static uint32_t fnv1a(const uint8_t *bytes, uint32_t size)
{
    uint32_t hash = 0x811c9dc5;

    while (size--)
        hash = (hash ^ *bytes++) * 0x01000193;
    return hash;
}

/* Takes a frame's worth of buffers. Each block is a small image: its luma, then its chroma. */
static void take_frame(uint8_t *frame, uint32_t pixels, uint32_t blocks)
{
    for (uint32_t i = 0; i < blocks; i++) {
        struct vicap_video_buf buf;

        while (CONTROL(DQBUF, &buf) != RET_SYS_EOK)
            continue;

        if (frame != RK_NULL) {
            uint32_t block = blocks > 1 ? buf.id.block_id : 0;
            uint32_t luma = pixels / blocks, chroma = buf.bufsize - luma;

            rk_memcpy(frame + block * luma, buf.addr, luma);
            rk_memcpy(frame + pixels + block * chroma, buf.addr + luma, chroma);
        }
        CONTROL(QBUF, &buf);
    }
}

static void stream(void)
{
    struct vicap_video_requestbuffers request = {settings.mode, settings.buffers};
    struct vicap_video_buf buf = {0};
    uint32_t blocks = settings.mode == VICAP_WORKMODE_BLOCK_PINGPONG ? settings.blocks : 1;
    uint32_t cropped = settings.crop.width * settings.crop.height;

    vicap = rk_find_device(settings.device);
    if (vicap == RK_NULL) {
        SAY("no such device:%s\n", settings.device);
        return;
    }
    SAY("find the device:%s\n", vicap->parent.name);
    rk_device_open(vicap, RT_DEVICE_OFLAG_RDWR);

    CONTROL(SET_WORKMODE, &settings.mode);
    CONTROL(SET_FMT, &settings.format);
    if (cropped)
        CONTROL(CROP_IMAGE, &settings.crop);
    CONTROL(SET_BLOCK_NUM, &blocks);
    CONTROL(REQBUF, &request);
    for (buf.index = 0; buf.index < request.count; buf.index++)
        CONTROL(QUERYBUF, &buf);
    for (buf.index = 0; buf.index < request.count; buf.index++)
        CONTROL(QBUF, &buf);
    CONTROL(STREAM_ON, RK_NULL);

    for (uint32_t i = 0; i < settings.skip; i++)
        take_frame(RK_NULL, 0, blocks);
    if (settings.skip)
        SAY("has skipped %d frames\n", settings.skip);

    /* This keeps the shell, so dev_streamoff can never be typed. */
    while (settings.preview) {
        rk_tick_t start = rk_tick_get();

        take_frame(RK_NULL, 0, blocks);
        uint32_t ms = rk_tick_get() - start;
        rk_kprintf("fps:%d\n", (1000 + ms - 1) / ms);
    }

    uint32_t pixels = cropped ? cropped : settings.format.width * settings.format.height;
    uint32_t size = buf.bufsize * blocks;
    uint8_t *frames = rk_dma_malloc_large(size * settings.count);

    RT_ASSERT(frames != RT_NULL);
    for (uint32_t i = 0; i < settings.count; i++)
        take_frame(frames + i * size, pixels, blocks);
    CONTROL(STREAM_OFF, RK_NULL);
    rk_device_close(vicap);

    /* Only now, so that the sums hold no buffer up. */
    for (uint32_t i = 0; i < settings.count; i++)
        SAY("checksum:%08x\n", fnv1a(frames + i * size, size));
    rk_dma_free_large(frames);
}

static void vicap_test(int argc, char **argv)
{
    if (argc < 2) {
        SAY("use dev_set, then dev_streamon\n");
    } else if (!rk_strcmp(argv[1], "dev_set")) {
        for (int i = 2; i < argc; i++)
            set_option(argv[i]);
    } else if (!rk_strcmp(argv[1], "dev_streamon")) {
        stream();
    } else if (!rk_strcmp(argv[1], "dev_streamoff")) {
        settings.preview = false;
    }
}

#ifdef RT_USING_FINSH
#include <finsh.h>
MSH_CMD_EXPORT(vicap_test, capture test. e.g: vicap_test dev_streamon);
#endif

#endif
