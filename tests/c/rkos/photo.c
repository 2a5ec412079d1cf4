/* An application for RKOS: `photo -s <frames to skip> <path>` saves 800x600 NV12. */

#include "BspConfig.h"
#include "driver/drv_vicap.h"

#define CONTROL(name, arg) \
    RK_ASSERT(rk_device_control(vicap, RK_DEVICE_CTRL_VICAP_##name, arg) == RET_SYS_EOK)

static rk_err_t save(const char *path, struct vicap_video_buf *buf)
{
    HDC file = rkos_file_open((char *)path, "w");

    if ((int)file <= 0 || rkos_file_write(buf->addr, 1, buf->bufsize, file) != buf->bufsize)
        return RK_ERROR;
    return rkos_file_close(file);
}

static rk_err_t capture(const char *path, uint32 skip)
{
    rk_device *vicap = rk_find_device(RK_VICAP_DEVICE_NAME);
    struct rk_camera_pix_format format = {800, 600, V4L2_PIX_FMT_NV12};
    struct vicap_video_requestbuffers request = {VICAP_WORKMODE_FRAME_PINGPONG, 4};
    struct vicap_video_buf buf = {0};

    RK_ASSERT(rk_device_open(vicap, NOT_CARE) == RET_SYS_EOK);
    CONTROL(SET_WORKMODE, &request.work_mode);
    CONTROL(SET_FMT, &format);
    CONTROL(REQBUF, &request);
    for (buf.index = 0; buf.index < request.count; buf.index++)
        CONTROL(QBUF, &buf);
    CONTROL(STREAM_ON, NULL);

    for (; skip > 0; skip--) {
        CONTROL(DQBUF, &buf);
        CONTROL(QBUF, &buf);
    }
    CONTROL(DQBUF, &buf);

    rk_err_t code = save(path, &buf);

    CONTROL(STREAM_OFF, NULL);
    rk_device_close(vicap);
    return code;
}

SHELL FUN static rk_err_t photo(HDC dev, uint8 *pstr)
{
    const char *path = "A:\\cif.yuv";
    uint32 skip = 0, length;
    uint8 *item, *value;

    CHECK_HELP_CMD();
    while ((length = ShellCheckParameter(pstr, &item, &value)) != 0) {
        if (item == NULL)
            path = SHELL_GET_STRING_PARA(value);
        else if (item[0] == 's')
            skip = SHELL_GET_DEC_PARA(value);
        else if (item[0] == 'x')
            skip = SHELL_GET_HEX_PARA(value);
        pstr += length;
    }

    if (!rkdev_find(DEV_CLASS_VICAP, 0) && (rk_camera_init() != 0 || rk_device_vicap_init() != 0))
        return RK_ERROR;
    if (capture(path, skip) != RK_SUCCESS)
        return RK_ERROR;

    shell_output(dev, "\r\nsaved %s after %d frames\r\n", path, skip);
    return RK_SUCCESS;
}
MSH_CMD_EXPORT(photo, save a photo);
