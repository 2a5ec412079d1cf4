/* A sensor driver in the SDK's style that offers modes and controls, and prints what it is told. */

#include <camera.h>
#include <camera_offer.h>

#define YUV MEDIA_BUS_FMT_UYVY8_2X8

static struct rk_camera_device camera;

static const struct rk_offered_mode modes[] = {
    {640, 480, YUV, 30},
    {640, 480, YUV, 15},
    {320, 240, YUV},
    {800, 600, MEDIA_BUS_FMT_RGB565_2X8_LE, 20},
    {1024, 768, YUV, .key = 'r'}, /* Refused */
    {1280, 720, YUV, .key = 'f'}, /* Accepted, but `info` is forgotten */
};

static const struct rk_offered_control controls[] = {
    {"brightness", -4, 4, 0, .summary = "in steps"},
    {"test_pattern", 0, 1, 0, (const char *const[]){"Disabled", "Colour Bars"}},
    {.v4l2_id = 0x009a0901, .max = 1},    /* V4L2_CID_EXPOSURE_AUTO, where 0 is automatic */
    {.v4l2_id = 0x00980911, .max = 1000}, /* V4L2_CID_EXPOSURE */
};

static void tell_mode(const struct rk_offered_mode *mode)
{
    camera.info.mbus_fmt.width = mode->width;
    camera.info.mbus_fmt.height = mode->height;
    camera.info.mbus_fmt.pixelcode = mode->pixelcode;
}

static int set_mode(const struct rk_offered_mode *mode)
{
    rk_kprintf("mode %d\n", mode - modes);

    if (mode->key == 0)
        tell_mode(mode);
    return mode->key == 'r' ? -22 : 0;
}

static int set_control(const struct rk_offered_control *control, int32_t value)
{
    rk_kprintf("control %d = %d\n", control - controls, value);
    return value == 999 ? -5 : 0;
}

static const struct rk_camera_offer offer = {
    .modes = modes,
    .mode_count = HAL_ARRAY_SIZE(modes),
    .controls = controls,
    .control_count = HAL_ARRAY_SIZE(controls),
    .set_mode = set_mode,
    .set_control = set_control,
};

static ret_err_t init(struct rk_camera_device *device)
{
    camera.info.mbus_config.mbus_type = CAMERA_MBUS_BT601;
    tell_mode(&modes[0]);
    return RET_SYS_EOK;
}

/* Like the SDK's drivers, it says that any command has worked. */
static ret_err_t control(struct rk_camera_device *device, dt_cmd_t cmd, void *arg)
{
    return RET_SYS_EOK;
}

static int probe(void)
{
    static const struct rk_camera_ops ops = {.init = init, .control = control};

    camera.ops = &ops;
    rk_camera_offer(&camera, &offer);
    return rk_camera_register(&camera, "sensor_0", &camera);
}
INIT_DEVICE_EXPORT(probe);
