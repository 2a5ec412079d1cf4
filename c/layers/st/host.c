/* Takes the place of an STM32 board's camera BSP, which powers the chip and lends it a bus. */

#include <camboard/controls.h>
#include <camboard/formats.h>
#include <camboard/host.h>

#include <ov5640.h>

#define MCLK_HZ 24000000
#define CHIP_ID 0x5640

static const struct size {
    uint32_t resolution;
    uint16_t width;
    uint16_t height;
} sizes[] = {
    {OV5640_R160x120, 160, 120},
    {OV5640_R320x240, 320, 240},
    {OV5640_R480x272, 480, 272},
    {OV5640_R640x480, 640, 480},
    {OV5640_R800x480, 800, 480},
};

static const struct format {
    uint32_t pixel_format;
    uint32_t pixelcode;
} formats[] = {
    {OV5640_YUV422, MEDIA_BUS_FMT_YUYV8_2X8},
    {OV5640_RGB565, MEDIA_BUS_FMT_RGB565_2X8_LE},
    {OV5640_RGB888, MEDIA_BUS_FMT_RGB888_3X8},
    {OV5640_Y8, MEDIA_BUS_FMT_Y8_1X8},
    {OV5640_JPEG, MEDIA_BUS_FMT_JPEG_1X8},
};

static OV5640_Object_t camera;

/* At first, 640x480 in YUV. */
static const struct size *size = &sizes[3];
static const struct format *format = &formats[0];

/* The bus. ST's addresses have 8 bits. */

static int32_t bus_is_ready(void)
{
    return OV5640_OK;
}

static int32_t get_tick(void)
{
    return camboard_time_ms();
}

static int32_t write_register(uint16_t address, uint16_t reg, uint8_t *data, uint16_t length)
{
    return camboard_write_register((struct camboard_register){address >> 1, reg, 2}, data, length);
}

static int32_t read_register(uint16_t address, uint16_t reg, uint8_t *data, uint16_t length)
{
    return camboard_read_register((struct camboard_register){address >> 1, reg, 2}, data, length);
}

/* The controls. The driver checks no range, so these keep it within its arrays. */

enum control {
    MIRROR,
    FLIP,
    TEST_PATTERN,
    WHITE_BALANCE,
    BRIGHTNESS,
    CONTRAST,
    SATURATION,
    HUE,
    EFFECT,
    ZOOM,
    NIGHT_MODE,
};

static const char *const patterns[] = {"off", "bars", "graded_bars"};

static const char *const effect_names[] = {
    "none", "negative", "grey", "sepia", "red", "green", "blue",
};
static const uint32_t effects[] = {
    OV5640_COLOR_EFFECT_NONE,  OV5640_COLOR_EFFECT_NEGATIVE, OV5640_COLOR_EFFECT_BW,
    OV5640_COLOR_EFFECT_SEPIA, OV5640_COLOR_EFFECT_RED,      OV5640_COLOR_EFFECT_GREEN,
    OV5640_COLOR_EFFECT_BLUE,
};

static const uint32_t lights[] = {
    OV5640_LIGHT_AUTO,   OV5640_LIGHT_SUNNY, OV5640_LIGHT_CLOUDY,
    OV5640_LIGHT_OFFICE, OV5640_LIGHT_HOME,
};

static const char *const zoom_names[] = {"x1", "x2", "x4", "x8"};
static const uint32_t zooms[] = {OV5640_ZOOM_x1, OV5640_ZOOM_x2, OV5640_ZOOM_x4, OV5640_ZOOM_x8};

/* One call sets both. The driver starts with the flip on. */
static uint32_t orientation = OV5640_FLIP;

static const struct rk_offered_control controls[] = {
    [MIRROR] = {"mirror", CAMBOARD_SWITCH, .summary = "MirrorFlipConfig"},
    [FLIP] = {"flip", CAMBOARD_SWITCH, .initial = 1, .summary = "MirrorFlipConfig"},
    [TEST_PATTERN] = {"test_pattern", CAMBOARD_MENU(patterns), .summary = "ColorbarModeConfig"},
    [WHITE_BALANCE] = {"white_balance", CAMBOARD_MENU(camboard_lights), .summary = "SetLightMode"},
    [BRIGHTNESS] = {"brightness", CAMBOARD_RANGE(-4, 4), .summary = "SetBrightness"},
    [CONTRAST] = {"contrast", CAMBOARD_RANGE(-4, 4), .summary = "SetContrast"},
    [SATURATION] = {"saturation", CAMBOARD_RANGE(-4, 4), .summary = "SetSaturation"},
    [HUE] = {"hue", CAMBOARD_RANGE(-6, 5), .summary = "SetHueDegree, in steps of 30 degrees"},
    [EFFECT] = {"effect", CAMBOARD_MENU(effect_names), .summary = "SetColorEffect"},
    [ZOOM] = {"zoom", CAMBOARD_MENU(zoom_names), .summary = "ZoomConfig",
              .v4l2_id = CAMBOARD_CID_PRIVATE(0)},
    [NIGHT_MODE] = {"night_mode", CAMBOARD_SWITCH, .summary = "NightModeConfig",
                    .v4l2_id = CAMBOARD_CID_PRIVATE(1)},
};

static int set_orientation(uint32_t bit, bool on)
{
    uint32_t wanted = on ? orientation | bit : orientation & ~bit;
    int code = OV5640_MirrorFlipConfig(&camera, wanted);

    if (code == OV5640_OK)
        orientation = wanted;
    return code;
}

static int set_control(const struct rk_offered_control *control, int32_t value)
{
    switch ((enum control)control->key) {
    case MIRROR:
        return set_orientation(OV5640_MIRROR, value);
    case FLIP:
        return set_orientation(OV5640_FLIP, value);
    case TEST_PATTERN:
        return OV5640_ColorbarModeConfig(&camera, value);
    case WHITE_BALANCE:
        return OV5640_SetLightMode(&camera, lights[value]);
    case BRIGHTNESS:
        return OV5640_SetBrightness(&camera, value);
    case CONTRAST:
        return OV5640_SetContrast(&camera, value);
    case SATURATION:
        return OV5640_SetSaturation(&camera, value);
    case HUE:
        return OV5640_SetHueDegree(&camera, value);
    case EFFECT:
        return OV5640_SetColorEffect(&camera, effects[value]);
    case ZOOM:
        return OV5640_ZoomConfig(&camera, zooms[value]);
    case NIGHT_MODE:
        return OV5640_NightModeConfig(&camera, value);
    }
    return OV5640_ERROR;
}

/* The modes and the probe. */

/* SetPixelFormat does not turn JPEG off again, so a new format takes a new Init. */
static int restart(const struct size *new_size, const struct format *new_format)
{
    int code = OV5640_DeInit(&camera);

    if (code != OV5640_OK)
        return code;

    return OV5640_Init(&camera, new_size->resolution, new_format->pixel_format);
}

static int set_mode(const struct rk_offered_mode *mode)
{
    const struct size *new_size = &sizes[mode->key % CAMBOARD_COUNT(sizes)];
    const struct format *new_format = &formats[mode->key / CAMBOARD_COUNT(sizes)];
    int code = new_format == format ? OV5640_SetResolution(&camera, new_size->resolution)
                                    : restart(new_size, new_format);

    if (code != OV5640_OK) {
        restart(size, format);
        return code;
    }

    size = new_size;
    format = new_format;
    return OV5640_OK;
}

static int set_stream(bool on)
{
    return on ? OV5640_Start(&camera) : OV5640_Stop(&camera);
}

static int find_chip(void)
{
    OV5640_IO_t io = {
        .Init = bus_is_ready,
        .DeInit = bus_is_ready,
        .Address = camboard_chip_address() << 1,
        .WriteReg = write_register,
        .ReadReg = read_register,
        .GetTick = get_tick,
    };
    uint32_t id = 0;
    int code = OV5640_RegisterBusIO(&camera, &io);

    if (code == OV5640_OK)
        code = OV5640_ReadID(&camera, &id);
    if (code != OV5640_OK || id == CHIP_ID)
        return code;

    camboard_log_error("OV5640_ReadID has read 0x%04x, not 0x%04x", id, CHIP_ID);
    return OV5640_ERROR;
}

static void add_modes(void)
{
    for (unsigned key = 0; key < CAMBOARD_COUNT(formats) * CAMBOARD_COUNT(sizes); key++) {
        camboard_add_mode((struct rk_offered_mode){
            .width = sizes[key % CAMBOARD_COUNT(sizes)].width,
            .height = sizes[key % CAMBOARD_COUNT(sizes)].height,
            .pixelcode = formats[key / CAMBOARD_COUNT(sizes)].pixelcode,
            .key = key,
        });
    }
}

static int probe(void)
{
    int code = camboard_power_up(MCLK_HZ);

    if (code == OV5640_OK)
        code = find_chip();
    if (code == OV5640_OK)
        code = OV5640_Init(&camera, size->resolution, format->pixel_format);
    if (code != OV5640_OK)
        return code;

    for (unsigned key = 0; key < CAMBOARD_COUNT(controls); key++)
        camboard_add_control(controls[key])->key = key;

    add_modes();
    camboard_tell_mode(size->width, size->height, format->pixelcode);
    return OV5640_OK;
}

const struct camboard_layer camboard_layer = {
    .probe = probe,
    .set_mode = set_mode,
    .set_stream = set_stream,
    .set_control = set_control,
    .mode_resets_controls = true,
    .order_is_on_bus = true,
};
