/* Makes a layer, and the driver behind it, the camera `sensor_0`. */

#include <camera.h>
#include <rk_port.h>

#include "include/camboard/layer.h"
#include "wiring.h"

#define MAX_MODES 512
#define MAX_CONTROLS 64

static struct rk_camera_device camera;
static struct rk_camera_offer offer;

static struct rk_offered_mode modes[MAX_MODES];
static struct rk_offered_control controls[MAX_CONTROLS];

/* What the user has asked of each control. */
static struct {
    bool is_set;
    int32_t value;
} wishes[MAX_CONTROLS];

static bool is_probed;
static bool is_streaming;

void camboard_add_mode(struct rk_offered_mode mode)
{
    if (offer.mode_count < MAX_MODES)
        modes[offer.mode_count++] = mode;
    else
        camboard_log_error("the driver has over %d modes, and the rest are left out", MAX_MODES);
}

struct rk_offered_control *camboard_add_control(struct rk_offered_control control)
{
    static struct rk_offered_control left_out;

    if (offer.control_count == MAX_CONTROLS) {
        camboard_log_error("the driver has over %d controls, and the rest are left out",
                           MAX_CONTROLS);
        return &left_out;
    }

    controls[offer.control_count] = control;
    return &controls[offer.control_count++];
}

void camboard_tell_mode(uint32_t width, uint32_t height, uint32_t pixelcode)
{
    camera.info.mbus_fmt = (struct rk_camera_mbus_framefmt){
        .width = width,
        .height = height,
        .pixelcode = pixelcode,
        .field = V4L2_FIELD_NONE,
        .colorspace = V4L2_COLORSPACE_JPEG,
    };
}

static ret_err_t check(int code, const char *action)
{
    if (code == 0)
        return RET_SYS_EOK;

    camboard_log_error("the driver has failed to %s: it returned %d", action, code);
    return RET_SYS_ERROR;
}

/* Formats that differ only in the order of their bytes have one family. */
static uint32_t family_of(uint32_t pixelcode)
{
    switch (pixelcode) {
    case MEDIA_BUS_FMT_UYVY8_2X8:
    case MEDIA_BUS_FMT_VYUY8_2X8:
    case MEDIA_BUS_FMT_YVYU8_2X8:
        return MEDIA_BUS_FMT_YUYV8_2X8;

    case MEDIA_BUS_FMT_BGR565_2X8_BE:
    case MEDIA_BUS_FMT_RGB565_2X8_BE:
        return MEDIA_BUS_FMT_RGB565_2X8_LE;

    case MEDIA_BUS_FMT_BGR888_3X8:
        return MEDIA_BUS_FMT_RGB888_3X8;

    default:
        return pixelcode;
    }
}

/* A format of another family is the driver's mistake, and stays for the doctor to find. */
static void take_byte_order(uint32_t on_bus)
{
    uint32_t declared = camera.info.mbus_fmt.pixelcode;

    if (family_of(declared) != family_of(on_bus))
        return;

    for (unsigned i = 0; i < offer.mode_count; i++) {
        if (modes[i].pixelcode == declared)
            modes[i].pixelcode = on_bus;
    }
    camera.info.mbus_fmt.pixelcode = on_bus;
}

/*
 * On a real board the devicetree is written to match the driver. Here the bus itself is read, as
 * soon as the chip sends. Returns whether the polarities have changed.
 */
static bool follow_bus(void)
{
    struct camboard_bus bus;
    uint32_t old_flags = camera.info.mbus_config.flags;

    if (!camboard_read_bus(&bus))
        return false;

    if (camboard_layer.order_is_on_bus)
        take_byte_order(bus.pixelcode);

    camera.info.mbus_config.mbus_type = bus.mbus_type;
    camera.info.mbus_config.flags = bus.flags;
    return bus.flags != old_flags;
}

static int set_control(const struct rk_offered_control *control, int32_t value)
{
    int code = camboard_layer.set_control(control, value);

    if (code == 0) {
        wishes[control - controls].is_set = true;
        wishes[control - controls].value = value;
    }
    return code;
}

static int restore_controls(void)
{
    int code = 0;

    for (unsigned i = 0; code == 0 && i < offer.control_count; i++) {
        if (wishes[i].is_set)
            code = camboard_layer.set_control(&controls[i], wishes[i].value);
    }
    return code;
}

static int set_mode(const struct rk_offered_mode *mode)
{
    int code = camboard_layer.set_mode(mode);

    if (code == 0) {
        camboard_tell_mode(mode->width, mode->height, mode->pixelcode);
        follow_bus();
    }

    int restore_code = camboard_layer.mode_resets_controls ? restore_controls() : 0;

    return code != 0 ? code : restore_code;
}

static ret_err_t set_stream(bool on)
{
    int code = 0;

    if (on != is_streaming && camboard_layer.set_stream)
        code = camboard_layer.set_stream(on);

    is_streaming = on && code == 0;

    /* VICAP starts before the sensor, so it has been told polarities that were not known yet. */
    if (is_streaming && follow_bus())
        camboard_match_receiver(camera.info.mbus_config.flags);

    return check(code, on ? "start its stream" : "stop its stream");
}

static ret_err_t sensor_init(struct rk_camera_device *device)
{
    if (is_probed)
        return RET_SYS_EOK;

    offer = (struct rk_camera_offer){
        .modes = modes,
        .controls = controls,
        .set_mode = set_mode,
        .set_control = set_control,
        .get_control = camboard_layer.get_control,
    };
    camera.info.mbus_config.mbus_type = CAMERA_MBUS_BT601;
    camera.info.mbus_config.flags = MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT;

    int code = camboard_layer.probe();

    if (code != 0) {
        camboard_log_error("the driver's probe returned %d; the chip on the board is the %s", code,
                           camboard_chip_name());
        return RET_SYS_ERROR;
    }

    is_probed = true;
    follow_bus();
    rk_camera_offer(&camera, &offer);
    return RET_SYS_EOK;
}

static ret_err_t sensor_open(struct rk_camera_device *device, uint16_t oflag)
{
    return RET_SYS_EOK;
}

static ret_err_t sensor_close(struct rk_camera_device *device)
{
    return RET_SYS_EOK;
}

static ret_err_t sensor_control(struct rk_camera_device *device, dt_cmd_t cmd, void *arg)
{
    ret_err_t code = sensor_init(device);

    if (code != RET_SYS_EOK || cmd == RK_DEVICE_CTRL_DEVICE_INIT)
        return code;

    switch (cmd) {
    case RK_DEVICE_CTRL_CAMERA_STREAM_ON:
        return set_stream(true);

    case RK_DEVICE_CTRL_CAMERA_STREAM_OFF:
        return set_stream(false);

    case RK_DEVICE_CTRL_CAMERA_GET_FORMAT:
        *(struct rk_camera_mbus_framefmt *)arg = camera.info.mbus_fmt;
        return RET_SYS_EOK;

    default:
        return RET_SYS_ENOSYS;
    }
}

static const struct rk_camera_ops sensor_ops = {
    .init = sensor_init,
    .open = sensor_open,
    .close = sensor_close,
    .control = sensor_control,
};

static int sensor_register(void)
{
    camera.ops = &sensor_ops;
    rk_strncpy(camera.name, "sensor_0", sizeof(camera.name));

    /* On RKOS the SDK's camera.c returns -1 even when it succeeds. */
    rk_camera_register(&camera, "sensor_0", &camera);
    return RET_SYS_EOK;
}
RK_CAMERA_PROBE(sensor_register);
