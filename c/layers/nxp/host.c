/*
 * Takes the place of an MCUXpresso application, which lends the driver its pins and a bus.
 * The compiler defines the CAMBOARD_DRIVER_ and CAMBOARD_RESOURCE_ macros, from the driver's files.
 */

#include <camboard/controls.h>
#include <camboard/formats.h>
#include <camboard/host.h>

/* In the order of the drivers' own includes. */
#include <fsl_common.h>
#include <fsl_video_common.h>
#include <fsl_camera.h>
#include <fsl_camera_device.h>

#include CAMBOARD_DRIVER_HEADER

#define MCLK_HZ 24000000

/* The SDK's two names. */

uint32_t SystemCoreClock = 600000000;

void SDK_DelayAtLeastUs(uint32_t us, uint32_t core_clock_hz)
{
    camboard_delay_us(us);
}

/* The driver's resources. */

static status_t i2c_send(uint8_t address, uint32_t reg, uint8_t reg_bytes, const uint8_t *data,
                         uint8_t length)
{
    struct camboard_register target = {address, reg, reg_bytes};

    return camboard_write_register(target, data, length) == 0 ? kStatus_Success : kStatus_Fail;
}

static status_t i2c_receive(uint8_t address, uint32_t reg, uint8_t reg_bytes, uint8_t *data,
                            uint8_t length)
{
    struct camboard_register source = {address, reg, reg_bytes};

    return camboard_read_register(source, data, length) == 0 ? kStatus_Success : kStatus_Fail;
}

static CAMBOARD_RESOURCE_TYPE resource = {
    .i2cSendFunc = i2c_send,
    .i2cReceiveFunc = i2c_receive,
#ifdef CAMBOARD_RESOURCE_HAS_PINS
    .pullResetPin = camboard_drive_resetb,
    .pullPowerDownPin = camboard_drive_pwdn,
#endif
#ifdef CAMBOARD_RESOURCE_CLOCK
    CAMBOARD_RESOURCE_CLOCK,
#endif
};

static camera_device_handle_t camera = {.resource = &resource, .ops = &CAMBOARD_DRIVER_OPS};

/* A driver that has the pins works them itself. */
static int power_up(void)
{
#ifdef CAMBOARD_RESOURCE_HAS_PINS
    int code = camboard_set_mclk(MCLK_HZ);

    camboard_enable_mclk(true);
    return code;
#else
    return camboard_power_up(MCLK_HZ);
#endif
}

/* The modes. A driver lists none, so these are the API's, and its Init refuses those it lacks. */

static const struct size {
    uint16_t width;
    uint16_t height;
    uint8_t rates[3]; /* The default first */
} sizes[] = {
    {160, 120, {30, 25, 15}},
    {176, 144, {30, 25, 15}},
    {320, 240, {30, 25, 15}},
    {352, 288, {30, 25, 15}},
    {480, 272, {30, 25, 15}},
    {640, 480, {30, 25, 15}},
    {1280, 720, {30, 25, 15}},
    {1920, 1080, {15, 25, 30}},
};

static const struct format {
    uint32_t pixel_format;
    uint32_t pixelcode;
} formats[] = {
    {kVIDEO_PixelFormatYUYV, MEDIA_BUS_FMT_YUYV8_2X8},
    {kVIDEO_PixelFormatRGB565, MEDIA_BUS_FMT_RGB565_2X8_LE},
};

static struct rk_offered_mode present = {
    .width = 640,
    .height = 480,
    .pixelcode = MEDIA_BUS_FMT_YUYV8_2X8,
    .fps = 30,
    .key = kVIDEO_PixelFormatYUYV,
};

static status_t init(const struct rk_offered_mode *mode)
{
    const camera_config_t config = {
        .pixelFormat = mode->key,
        .bytesPerPixel = 2,
        .resolution = FSL_VIDEO_RESOLUTION(mode->width, mode->height),
        .framePerSec = mode->fps,
        .interface = kCAMERA_InterfaceGatedClock,
        .controlFlags = kCAMERA_HrefActiveHigh | kCAMERA_DataLatchOnRisingEdge,
    };
    status_t status = CAMERA_DEVICE_Init(&camera, &config);

    if (status == kStatus_InvalidArgument) {
        camboard_log_error("the driver has no %ux%u at %u fps in this format: its Init returned "
                           "kStatus_InvalidArgument",
                           mode->width, mode->height, mode->fps);
    }
    return status;
}

static int set_mode(const struct rk_offered_mode *mode)
{
    status_t status = init(mode);

    /* The driver may have reset the chip before it refused. */
    if (status == kStatus_Success)
        present = *mode;
    else
        init(&present);

    return status;
}

static void add_modes(const struct format *format)
{
    for (const struct size *size = sizes; size < sizes + CAMBOARD_COUNT(sizes); size++) {
        for (unsigned i = 0; i < CAMBOARD_COUNT(size->rates); i++) {
            camboard_add_mode((struct rk_offered_mode){
                .width = size->width,
                .height = size->height,
                .pixelcode = format->pixelcode,
                .fps = size->rates[i],
                .key = format->pixel_format,
            });
        }
    }
}

static int set_stream(bool on)
{
    return on ? CAMERA_DEVICE_Start(&camera) : CAMERA_DEVICE_Stop(&camera);
}

/* The controls. */

static const char *const effects[] = {"none", "grey", "sepia", "blue", "red", "green", "negative"};

#define COMMAND(name) .key = kCAMERA_Device##name, .summary = "kCAMERA_Device" #name

static const struct rk_offered_control controls[] = {
    {"white_balance", CAMBOARD_MENU(camboard_lights), COMMAND(LightMode)},
    {"brightness", CAMBOARD_RANGE(-4, 4), COMMAND(Brightness)},
    {"contrast", CAMBOARD_RANGE(-4, 4), COMMAND(Contrast)},
    {"saturation", CAMBOARD_RANGE(-4, 4), COMMAND(Saturation)},
    {"effect", CAMBOARD_MENU(effects), COMMAND(SpecialEffect)},
};

static int set_control(const struct rk_offered_control *control, int32_t value)
{
    return CAMERA_DEVICE_Control(&camera, control->key, value);
}

static int probe(void)
{
    int code = power_up();

    if (code == 0)
        code = init(&present);
    if (code != 0)
        return code;

    for (unsigned i = 0; i < CAMBOARD_COUNT(formats); i++)
        add_modes(&formats[i]);
    for (unsigned i = 0; i < CAMBOARD_COUNT(controls); i++)
        camboard_add_control(controls[i]);

    camboard_tell_mode(present.width, present.height, present.pixelcode);
    return 0;
}

const struct camboard_layer camboard_layer = {
    .probe = probe,
    .set_mode = set_mode,
    .set_stream = set_stream,
    .set_control = set_control,
    .mode_resets_controls = true,
    .order_is_on_bus = true,
};
