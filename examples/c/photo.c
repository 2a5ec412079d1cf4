/*
 * A capture application. Its command saves one frame of the sensor's whole picture as a PPM.
 *
 *     camboard --csrc examples/c/photo.c -c "photo out.ppm"
 */

#include <stdio.h>

#include "drv_vicap.h"

#define BUFFERS 3

/* Automatic exposure has settled after this many frames. */
#define SETTLING_FRAMES 2

#define TRY(call)                \
    do {                         \
        ret_err_t code = (call); \
        if (code != RET_SYS_EOK) \
            return code;         \
    } while (0)

static uint8_t to_byte(int value)
{
    return value < 0 ? 0 : value > 255 ? 255 : value;
}

/* Full-range BT.601, in 16-bit fractions. */
static void convert_row(uint8_t *rgb, const uint8_t *luma, const uint8_t *chroma, uint32_t width)
{
    for (uint32_t x = 0; x < width; x++) {
        int y = (luma[x] << 16) + 0x8000;
        int u = chroma[x & ~1] - 128;
        int v = chroma[x | 1] - 128;

        *rgb++ = to_byte((y + 91881 * v) >> 16);
        *rgb++ = to_byte((y - 22554 * u - 46802 * v) >> 16);
        *rgb++ = to_byte((y + 116130 * u) >> 16);
    }
}

static ret_err_t save_ppm(const char *path, const uint8_t *nv12, uint32_t width, uint32_t height)
{
    static uint8_t rgb[3 * VICAP_WIDOW_WIDTH_MAX];
    FILE *file = fopen(path, "wb");

    if (!file) {
        perror(path);
        return RET_SYS_EIO;
    }

    fprintf(file, "P6\n%u %u\n255\n", width, height);
    for (uint32_t y = 0; y < height; y++) {
        convert_row(rgb, nv12 + y * width, nv12 + (height + y / 2) * width, width);
        fwrite(rgb, 3, width, file);
    }
    return fclose(file) == 0 ? RET_SYS_EOK : RET_SYS_EIO;
}

static ret_err_t start_stream(rk_device *vicap, struct rk_camera_pix_format *format)
{
    eVICAP_workMode mode = VICAP_WORKMODE_FRAME_PINGPONG;
    struct vicap_video_requestbuffers request = {.work_mode = mode, .count = BUFFERS};

    TRY(rk_device_control(vicap, RK_DEVICE_CTRL_VICAP_SET_WORKMODE, &mode));
    TRY(rk_device_control(vicap, RK_DEVICE_CTRL_VICAP_SET_FMT, format));
    TRY(rk_device_control(vicap, RK_DEVICE_CTRL_VICAP_REQBUF, &request));

    for (struct vicap_video_buf buf = {.index = 0}; buf.index < request.count; buf.index++)
        TRY(rk_device_control(vicap, RK_DEVICE_CTRL_VICAP_QBUF, &buf));

    return rk_device_control(vicap, RK_DEVICE_CTRL_VICAP_STREAM_ON, RK_NULL);
}

static ret_err_t take_photo(rk_device *vicap, const char *path)
{
    /* Opening VICAP has initialised the sensor, so this is filled in. */
    const struct rk_camera_device *sensor = (void *)rk_find_device(RK_VICAP_SUBDEV_NAME);
    struct rk_camera_pix_format format = {
        .width = sensor->info.mbus_fmt.width,
        .height = sensor->info.mbus_fmt.height,
        .pixelformat = V4L2_PIX_FMT_NV12,
    };
    struct vicap_video_buf buf;

    TRY(start_stream(vicap, &format));

    for (int frame = 0; frame < SETTLING_FRAMES; frame++) {
        TRY(rk_device_control(vicap, RK_DEVICE_CTRL_VICAP_DQBUF, &buf));
        TRY(rk_device_control(vicap, RK_DEVICE_CTRL_VICAP_QBUF, &buf));
    }

    TRY(rk_device_control(vicap, RK_DEVICE_CTRL_VICAP_DQBUF, &buf));
    TRY(save_ppm(path, buf.addr, format.width, format.height));

    rk_kprintf("saved %ux%u to %s\n", format.width, format.height, path);
    return RET_SYS_EOK;
}

static int photo(int argc, char **argv)
{
    rk_device *vicap = rk_find_device(RK_VICAP_DEVICE_NAME);

    if (argc != 2) {
        rk_kprintf("Usage: photo <file.ppm>\n");
        return RET_SYS_EINVAL;
    }

    TRY(rk_device_open(vicap, RT_DEVICE_OFLAG_RDWR));
    ret_err_t result = take_photo(vicap, argv[1]);

    /* The stop frees the buffers. */
    rk_device_control(vicap, RK_DEVICE_CTRL_VICAP_STREAM_OFF, RK_NULL);
    rk_device_close(vicap);
    return result;
}
MSH_CMD_EXPORT(photo, Save one frame as a PPM file.);
