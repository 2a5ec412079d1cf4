/* Takes the place of esp_camera.c: powers the chip, finds its driver, and sets its modes. */

#include <strings.h>

#include <camboard/controls.h>
#include <camboard/formats.h>
#include <camboard/host.h>

#include "controls.h"

/* In ESP-IDF the application chooses it. */
#ifndef CAMBOARD_XCLK_HZ
#define CAMBOARD_XCLK_HZ 20000000
#endif

/* The compiler defines CAMBOARD_DRIVERS, from the entry points that it finds in the sources. */
#define DECLARE(chip, detect, init)           \
    int detect(int address, sensor_id_t *id); \
    int init(sensor_t *sensor);
CAMBOARD_DRIVERS(DECLARE)

static const struct driver {
    const char *chip;
    int (*detect)(int address, sensor_id_t *id);
    int (*init)(sensor_t *sensor);
} drivers[] = {
#define ROW(chip, detect, init) {#chip, detect, init},
    CAMBOARD_DRIVERS(ROW)
};

/* RGB888 is left out: it is RGB565 on the bus, which Espressif's host converts. */
static const struct format {
    pixformat_t pixformat;
    const char *name;
    uint32_t pixelcode;
} formats[] = {
    {PIXFORMAT_YUV422, "PIXFORMAT_YUV422", MEDIA_BUS_FMT_YUYV8_2X8},
    {PIXFORMAT_RGB565, "PIXFORMAT_RGB565", MEDIA_BUS_FMT_RGB565_2X8_BE},
    {PIXFORMAT_GRAYSCALE, "PIXFORMAT_GRAYSCALE", MEDIA_BUS_FMT_Y8_1X8},
    {PIXFORMAT_RAW, "PIXFORMAT_RAW", MEDIA_BUS_FMT_SBGGR8_1X8},
    {PIXFORMAT_JPEG, "PIXFORMAT_JPEG", MEDIA_BUS_FMT_JPEG_1X8},
};

struct mode {
    framesize_t size;
    const struct format *format;
};

sensor_t camboard_esp32_sensor;

static sensor_t *const sensor = &camboard_esp32_sensor;
static struct mode present;

static bool is_named_after_chip(const struct driver *driver)
{
    return strcasecmp(driver->chip, camboard_chip_name()) == 0;
}

/* The chip's namesake is asked first, as the others' reads would look like mistakes on the bus. */
static const struct driver *detect_driver(void)
{
    const struct driver *end = drivers + CAMBOARD_COUNT(drivers);

    for (const struct driver *each = drivers; each < end; each++) {
        if (is_named_after_chip(each) && each->detect(sensor->slv_addr, &sensor->id))
            return each;
    }
    for (const struct driver *each = drivers; each < end; each++) {
        if (!is_named_after_chip(each) && each->detect(sensor->slv_addr, &sensor->id))
            return each;
    }
    return NULL;
}

static int start_driver(void)
{
    struct camboard_i2c_message empty_write = {.address = camboard_chip_address()};

    if (camboard_i2c_transfer(&empty_write, 1) != 0) {
        camboard_log_error("no chip answers at 0x%02x", empty_write.address);
        return -1;
    }

    *sensor = (sensor_t){.slv_addr = empty_write.address, .xclk_freq_hz = CAMBOARD_XCLK_HZ};

    const struct driver *driver = detect_driver();

    if (!driver) {
#define NAME(chip, detect, init) " " #detect
        camboard_log_error("no driver has detected the chip; tried:%s", CAMBOARD_DRIVERS(NAME));
        return -1;
    }

    int code = driver->init(sensor);

    if (code != 0)
        return code;

    if (!sensor->reset || !sensor->set_framesize || !sensor->set_pixformat ||
        !sensor->init_status) {
        camboard_log_error("the driver's init must fill in reset, set_framesize, set_pixformat "
                           "and init_status");
        return -1;
    }

    camboard_delay_us(10000);
    return sensor->reset(sensor);
}

static int apply_size(framesize_t size)
{
    int code = sensor->set_framesize(sensor, size);

    /* A driver may take the nearest size that it has, and say so only in its status. */
    if (code == 0 && sensor->status.framesize == size)
        return 0;

    camboard_log_error("set_framesize has not taken %ux%u", resolution[size].width,
                       resolution[size].height);
    return code != 0 ? code : -1;
}

static int apply_format(const struct format *format)
{
    int code = sensor->set_pixformat(sensor, format->pixformat);

    if (code != 0) {
        camboard_log_error("set_pixformat has not taken %s", format->name);
        return code;
    }

    /* The API allows it: Espressif's host then drops the chroma, as VICAP can. */
    if (format->pixformat == PIXFORMAT_GRAYSCALE &&
        camboard_bus_pixelcode() == MEDIA_BUS_FMT_YUYV8_2X8) {
        camboard_log_error("the driver sends YUV for %s: capture GREY from YUYV8_2X8 instead",
                           format->name);
        return -1;
    }

    if (format->pixformat == PIXFORMAT_JPEG && sensor->set_quality)
        return sensor->set_quality(sensor, DEFAULT_QUALITY);
    return 0;
}

static int apply_mode(struct mode mode)
{
    /* Both are stored first, because set_framesize chooses its clocks by the format. */
    sensor->status.framesize = mode.size;
    sensor->pixformat = mode.format->pixformat;

    int code = apply_size(mode.size);

    if (code == 0)
        code = apply_format(mode.format);
    if (code == 0)
        present = mode;
    return code;
}

/* VGA, or else QVGA, in YUV or else RGB565. */
static int apply_first_mode(void)
{
    const struct mode choices[] = {
        {FRAMESIZE_VGA, &formats[0]},
        {FRAMESIZE_VGA, &formats[1]},
        {FRAMESIZE_QVGA, &formats[0]},
        {FRAMESIZE_QVGA, &formats[1]},
    };
    int code = -1;

    for (unsigned i = 0; code != 0 && i < CAMBOARD_COUNT(choices); i++)
        code = apply_mode(choices[i]);
    return code;
}

/* A driver lists nothing. sensor.c knows the limits of the chips that Espressif supports. */
static void add_modes(void)
{
    const camera_sensor_info_t *info = esp_camera_sensor_get_info(&sensor->id);
    unsigned size_count = info ? info->max_size + 1 : FRAMESIZE_INVALID;

    for (unsigned i = 0; i < CAMBOARD_COUNT(formats); i++) {
        if (formats[i].pixformat == PIXFORMAT_JPEG && info && !info->support_jpeg)
            continue;

        for (unsigned size = 0; size < size_count; size++) {
            camboard_add_mode((struct rk_offered_mode){
                .width = resolution[size].width,
                .height = resolution[size].height,
                .pixelcode = formats[i].pixelcode,
                .key = i * FRAMESIZE_INVALID + size,
            });
        }
    }
}

static int probe(void)
{
    int code = camboard_power_up(CAMBOARD_XCLK_HZ);

    if (code == 0)
        code = start_driver();
    if (code == 0)
        code = apply_first_mode();
    if (code == 0)
        code = sensor->init_status(sensor);
    if (code != 0)
        return code;

    add_modes();
    camboard_esp32_add_controls();
    camboard_tell_mode(resolution[present.size].width, resolution[present.size].height,
                       present.format->pixelcode);
    return 0;
}

static int set_mode(const struct rk_offered_mode *mode)
{
    int code = apply_mode((struct mode){
        .size = mode->key % FRAMESIZE_INVALID,
        .format = &formats[mode->key / FRAMESIZE_INVALID],
    });

    /* The driver may have taken the size before it refused the format. */
    if (code != 0)
        apply_mode(present);
    return code;
}

const struct camboard_layer camboard_layer = {
    .probe = probe,
    .set_mode = set_mode,
    .set_control = camboard_esp32_set_control,
    .mode_resets_controls = true,
};
