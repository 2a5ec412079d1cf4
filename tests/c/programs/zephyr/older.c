/* A GC2145 driver for Zephyr's video API up to 4.0, or with -D HAS_SET_STREAM for that of 4.1. */

#define DT_DRV_COMPAT galaxycore_gc2145

#include <zephyr/drivers/gpio.h>
#include <zephyr/drivers/i2c.h>
#include <zephyr/drivers/video.h>

#define LOG_LEVEL CONFIG_LOG_DEFAULT_LEVEL
#include <zephyr/logging/log.h>
LOG_MODULE_REGISTER(older);

#include "gc2145.h"

BUILD_ASSERT(VIDEO_EP_NONE == -1 && VIDEO_EP_ALL == -2 && VIDEO_EP_IN == -3 && VIDEO_EP_ANY != 0);

static const struct i2c_dt_spec i2c = I2C_DT_SPEC_INST_GET(0);
static const struct gpio_dt_spec pwdn = GPIO_DT_SPEC_INST_GET(0, pwdn_gpios);
static const struct gpio_dt_spec reset = GPIO_DT_SPEC_INST_GET(0, reset_gpios);

static struct video_format present;

static int set_format(const struct device *dev, enum video_endpoint_id ep, struct video_format *format)
{
    if (ep != VIDEO_EP_OUT || format->pitch != 2 * format->width)
        return -EINVAL;

    present = *format;
    return i2c_reg_write_byte_dt(&i2c, 0x84, format_register(format));
}

static int get_format(const struct device *dev, enum video_endpoint_id ep, struct video_format *format)
{
    *format = present;
    return 0;
}

static int get_caps(const struct device *dev, enum video_endpoint_id ep, struct video_caps *out)
{
    out->format_caps = caps;
    return 0;
}

static int set_stream(const struct device *dev, bool enable)
{
    return i2c_reg_write_byte_dt(&i2c, 0xf2, enable ? 0x0f : 0x00);
}

static int stream_start(const struct device *dev)
{
    return set_stream(dev, true);
}

static int stream_stop(const struct device *dev)
{
    return set_stream(dev, false);
}

static int set_ctrl(const struct device *dev, unsigned int id, void *value)
{
    switch (id) {
    case VIDEO_CID_HFLIP:
        return i2c_reg_update_byte_dt(&i2c, 0x17, BIT(0), (int)value);
    case VIDEO_CID_CAMERA_BRIGHTNESS:
        LOG_INF("brightness %d", (int)value);
        return 0;
    default:
        return -ENOTSUP;
    }
}

/* It sets no default format. */
static int init(const struct device *dev)
{
    static const uint8_t table[][2] = { GC2145_TABLE };
    uint8_t id;

    gpio_pin_configure_dt(&pwdn, GPIO_OUTPUT_INACTIVE);
    gpio_pin_configure_dt(&reset, GPIO_OUTPUT_ACTIVE);
    k_msleep(1);
    gpio_pin_set_dt(&reset, 0);
    k_msleep(1);

    if (i2c_reg_read_byte_dt(&i2c, 0xf1, &id) != 0 || id != 0x45)
        return -ENODEV;

    ARRAY_FOR_EACH(table, i)
        i2c_reg_write_byte_dt(&i2c, table[i][0], table[i][1]);
    return 0;
}

static const struct video_driver_api api = {
    .set_format = set_format,
    .get_format = get_format,
    .get_caps = get_caps,
#ifdef HAS_SET_STREAM
    .set_stream = set_stream,
#else
    .stream_start = stream_start,
    .stream_stop = stream_stop,
#endif
    .set_ctrl = set_ctrl,
};

DEVICE_DT_INST_DEFINE(0, init, NULL, NULL, NULL, POST_KERNEL, CONFIG_VIDEO_INIT_PRIORITY, &api);
