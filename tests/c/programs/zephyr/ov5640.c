/*
 * An OV5640 driver for Zephyr's video API of June 2025, which has no enum video_endpoint_id.
 * It takes detours, so as to use every name that the layer has for that API.
 */

#define DT_DRV_COMPAT ovti_ov5640

#include <math.h>
#include <stdlib.h>

#include <zephyr/device.h>
#include <zephyr/drivers/gpio.h>
#include <zephyr/drivers/i2c.h>
#include <zephyr/drivers/video-controls.h>
#include <zephyr/drivers/video.h>
#include <zephyr/dt-bindings/video/video-interfaces.h>
#include <zephyr/kernel.h>
#include <zephyr/logging/log.h>
#include <zephyr/sys/byteorder.h>

#include "video_ctrls.h"
#include "video_device.h"

LOG_MODULE_REGISTER(standin, CONFIG_VIDEO_LOG_LEVEL);

/* Names that drivers keep for themselves. */
#define PI 3.14159265
#define ABS(a, b) ((a) > (b) ? (a) - (b) : (b) - (a))
enum { GAIN = 0x350a, HREF = 0x4740 };

#define HTS 1896
#define VTS 984

/* Setting it runs one of the experiments in experiments.h. */
#define CID_EXPERIMENT VIDEO_CID_PRIVATE_BASE

struct config {
    struct i2c_dt_spec i2c;
#if DT_INST_NODE_HAS_PROP(0, reset_gpios)
    struct gpio_dt_spec reset;
#endif
#if DT_ANY_INST_HAS_PROP_STATUS_OKAY(powerdown_gpios)
    struct gpio_dt_spec powerdown;
#endif
#if DT_INST_NODE_HAS_PROP(0, supply_gpios)
#error "The board has no such pin."
#endif
    struct gpio_dt_spec supply;
    int bus_type;
};

struct data {
    struct video_format format;
    struct video_frmival interval;
    struct {
        struct video_ctrl auto_gain;
        struct video_ctrl gain;
    };
    struct video_ctrl brightness, hue, hflip, vflip, mains, pattern, quality;
    struct video_ctrl link_freq, pixel_rate, experiment;
};

#define SIZE(format, width, height) { format, width, width, height, height, 0, 0 }

static const struct video_format_cap caps[] = {
    SIZE(VIDEO_PIX_FMT_RGB565, 160, 120),
    SIZE(VIDEO_PIX_FMT_RGB565, 320, 240),
    SIZE(VIDEO_PIX_FMT_YUYV, 160, 120),
    SIZE(VIDEO_PIX_FMT_RGB565X, 160, 120),
    SIZE(VIDEO_PIX_FMT_JPEG, 320, 240),
    {
        .pixelformat = VIDEO_PIX_FMT_GREY,
        .width_min = 96,
        .width_max = 400,
        .width_step = 32,
        .height_min = 72,
        .height_max = 300,
        .height_step = 24,
    },
    SIZE(VIDEO_PIX_FMT_UYVY, 160, 120), /* A mistake: the chip is left sending RGB565 */
    { 0 },
};

/* The register number and the value are two messages, which the bus must join. */
static int write_reg(const struct device *dev, uint16_t reg, uint8_t value)
{
    const struct config *config = dev->config;
    uint8_t number[] = { reg >> 8, reg };
    struct i2c_msg msgs[] = {
        { .buf = number, .len = 2, .flags = I2C_MSG_WRITE },
        { .buf = &value, .len = 1, .flags = I2C_MSG_WRITE | I2C_MSG_STOP },
    };

    return i2c_transfer_dt(&config->i2c, msgs, ARRAY_SIZE(msgs));
}

static int write_pair(const struct device *dev, uint16_t reg, uint16_t value)
{
    const struct config *config = dev->config;

    return i2c_write_dt(&config->i2c, (uint8_t[]){ reg >> 8, reg, value >> 8, value }, 4);
}

static int read_pair(const struct device *dev, uint16_t reg)
{
    const struct config *config = dev->config;
    uint8_t number[] = { reg >> 8, reg };
    uint16_t value;
    struct i2c_msg msgs[] = {
        { number, 2, I2C_MSG_WRITE },
        { (uint8_t *)&value, 2, I2C_MSG_READ | I2C_MSG_RESTART | I2C_MSG_STOP },
    };
    int code = i2c_transfer_dt(&config->i2c, msgs, 2);

    return code != 0 ? code : sys_be16_to_cpu(value);
}

static int write_table(const struct device *dev, const uint16_t (*table)[2], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (write_reg(dev, table[i][0], table[i][1]) != 0)
            return -EIO;
    }
    return 0;
}

static int set_format(const struct device *dev, struct video_format *format)
{
    struct data *data = dev->data;
    bool is_jpeg = format->pixelformat == VIDEO_PIX_FMT_JPEG;
    uint8_t order = 0x6f;

    if (format->type != VIDEO_BUF_TYPE_OUTPUT || format->pitch != 0)
        return -ENOTSUP;
    if (memcmp(format, &data->format, sizeof(*format)) == 0)
        return 0;

    if (format->pixelformat == VIDEO_PIX_FMT_RGB565X)
        order = 0x61;
    if (format->pixelformat == VIDEO_PIX_FMT_YUYV || is_jpeg)
        order = 0x30;
    if (format->pixelformat == VIDEO_PIX_FMT_GREY)
        order = 0x10;

    const uint16_t table[][2] = {
        { 0x4300, order },
        { 0x501f, order >= 0x60 },
        { 0x3821, (is_jpeg ? 0x21 : 0x01) | (data->hflip.val ? 0 : 0x06) },
        { 0x3002, is_jpeg ? 0x00 : 0x1c },
    };

    data->format = *format;
    return write_table(dev, table, ARRAY_SIZE(table)) ?: write_pair(dev, 0x3808, format->width)
                                                      ?: write_pair(dev, 0x380a, format->height);
}

static int get_format(const struct device *dev, struct video_format *format)
{
    *format = ((struct data *)dev->data)->format;
    return 0;
}

static int get_caps(const struct device *dev, struct video_caps *out)
{
    out->format_caps = caps;
    return out->type == VIDEO_BUF_TYPE_INPUT ? -EINVAL : 0;
}

static int set_stream(const struct device *dev, bool enable, enum video_buf_type type)
{
    return type == VIDEO_BUF_TYPE_OUTPUT ? write_reg(dev, 0x3008, enable ? 0x02 : 0x42) : -EINVAL;
}

static int enum_frmival(const struct device *dev, struct video_frmival_enum *entry)
{
    static const struct video_frmival intervals[] = { { 1, 15 }, { 1001, 30000 }, { 1, 50 } };

    if (entry->index >= (entry->format->width > 160 ? 2 : 3))
        return -EINVAL;

    entry->type = VIDEO_FRMIVAL_TYPE_DISCRETE;
    entry->discrete = intervals[entry->index];
    return 0;
}

static int set_frmival(const struct device *dev, struct video_frmival *interval)
{
    struct data *data = dev->data;

    /* It knows that rate only as it has listed it. */
    if (interval->denominator == 30)
        return -EINVAL;

    data->interval = *interval;
    data->pixel_rate.val64 = (int64_t)HTS * VTS * interval->denominator / interval->numerator;
    return write_reg(dev, 0x3036, DIV_ROUND_CLOSEST(data->pixel_rate.val64, 1000000));
}

static int get_frmival(const struct device *dev, struct video_frmival *interval)
{
    *interval = ((struct data *)dev->data)->interval;
    return 0;
}

#include "experiments.h"

static int set_hue(const struct device *dev, int degrees)
{
    double angle = degrees * PI / 180;

    return write_reg(dev, 0x5580, 0x01) ?: write_reg(dev, 0x5581, abs((int)round(128 * cos(angle))))
                                        ?: write_reg(dev, 0x5582, abs((int)round(128 * sin(angle))));
}

static int set_ctrl(const struct device *dev, uint32_t id)
{
    struct data *data = dev->data;

    LOG_INF("set %x", id);

    switch (id) {
    case VIDEO_CID_AUTOGAIN:
        return write_reg(dev, 0x3503, data->auto_gain.val ? 0 : BIT(1))
                   ?: write_pair(dev, GAIN, data->gain.val);
    case VIDEO_CID_BRIGHTNESS:
        return write_reg(dev, 0x5580, 0x04) ?: write_reg(dev, 0x5587, ABS(data->brightness.val, 0));
    case VIDEO_CID_HUE:
        return set_hue(dev, data->hue.val);
    case VIDEO_CID_HFLIP:
        return write_reg(dev, 0x3821, data->hflip.val ? 0x01 : 0x07);
    case VIDEO_CID_VFLIP:
        return write_reg(dev, 0x3820, data->vflip.val ? 0x47 : 0x41);
    case VIDEO_CID_TEST_PATTERN:
        return write_reg(dev, 0x503d, data->pattern.val ? 0x80 : 0);
    case VIDEO_CID_JPEG_COMPRESSION_QUALITY:
        return write_reg(dev, 0x4407, data->quality.val);

    case VIDEO_CID_POWER_LINE_FREQUENCY:
        if (data->mains.val == VIDEO_CID_POWER_LINE_FREQUENCY_AUTO) {
            LOG_WRN("cannot detect the mains");
            return -ENOTSUP;
        }
        return write_reg(dev, 0x3c00, data->mains.val == VIDEO_CID_POWER_LINE_FREQUENCY_60HZ ? 0 : 4);

    case CID_EXPERIMENT:
        experiments[data->experiment.val - 1](dev);
        return 0;

    default:
        return -ENOTSUP;
    }
}

static int get_volatile_ctrl(const struct device *dev, uint32_t id)
{
    struct data *data = dev->data;

    LOG_INF("get %x", id);
    data->gain.val = read_pair(dev, GAIN);
    return 0;
}

#define RANGE(low, high, initial) \
    (struct video_ctrl_range) { .min = low, .max = high, .step = 1, .def = initial }

static int make_controls(const struct device *dev)
{
    static const char *const patterns[] = { "Disabled", "Color bars", NULL };
    static const int64_t frequencies[] = { 120000000, 5000000000 };
    struct data *data = dev->data;
    int code = 0;

    code |= video_init_ctrl(&data->auto_gain, dev, VIDEO_CID_AUTOGAIN, RANGE(0, 1, 1));
    code |= video_init_ctrl(&data->gain, dev, VIDEO_CID_ANALOGUE_GAIN, RANGE(0, 1023, 0));
    code |= video_auto_cluster_ctrl(&data->auto_gain, 2, true);

    code |= video_init_ctrl(&data->brightness, dev, VIDEO_CID_BRIGHTNESS, RANGE(-64, 64, 0));
    code |= video_init_ctrl(&data->hue, dev, VIDEO_CID_HUE, RANGE(0, 90, 0));
    code |= video_init_ctrl(&data->hflip, dev, VIDEO_CID_HFLIP, RANGE(0, 1, 0));
    code |= video_init_ctrl(&data->vflip, dev, VIDEO_CID_VFLIP, RANGE(0, 1, 0));
    code |= video_init_ctrl(&data->quality, dev, VIDEO_CID_JPEG_COMPRESSION_QUALITY, RANGE(4, 63, 12));
    code |= video_init_ctrl(&data->experiment, dev, CID_EXPERIMENT, RANGE(0, 3, 0));

    code |= video_init_menu_ctrl(&data->pattern, dev, VIDEO_CID_TEST_PATTERN, 0, patterns);
    code |= video_init_menu_ctrl(&data->mains, dev, VIDEO_CID_POWER_LINE_FREQUENCY,
                                 VIDEO_CID_POWER_LINE_FREQUENCY_50HZ, NULL);
    code |= video_init_int_menu_ctrl(&data->link_freq, dev, VIDEO_CID_LINK_FREQ, 1, frequencies, 2);
    data->link_freq.flags |= VIDEO_CTRL_FLAG_READ_ONLY;

    return code | video_init_ctrl(&data->pixel_rate, dev, VIDEO_CID_PIXEL_RATE,
                                  (struct video_ctrl_range){
                                      .min64 = 1, .max64 = 1LL << 40, .step64 = 1, .def64 = 1LL << 33 });
}

static int reset(const struct device *dev)
{
    const struct config *config = dev->config;

    if (!device_is_ready(config->i2c.bus) || !i2c_is_ready_dt(&config->i2c) ||
        !gpio_is_ready_dt(&config->reset) || config->supply.port != NULL)
        return -ENODEV;

    gpio_pin_configure_dt(&config->powerdown, GPIO_OUTPUT_ACTIVE);
    gpio_pin_set_dt(&config->reset, 1);
    gpio_pin_configure_dt(&config->reset, GPIO_OUTPUT);
    k_sleep(K_MSEC(5));

    gpio_pin_configure_dt(&config->powerdown, GPIO_OUTPUT_INACTIVE);
    k_msleep(1);
    gpio_pin_set_dt(&config->reset, 0);
    k_msleep(20);

    return i2c_configure(config->i2c.bus, I2C_MODE_CONTROLLER | I2C_SPEED_SET(I2C_SPEED_STANDARD));
}

static int init(const struct device *dev)
{
    static const uint16_t table[][2] = {
        { 0x3008, 0x42 }, { 0x3103, 0x03 }, { 0x3034, 0x18 }, { 0x3035, 0x11 }, { 0x3037, 0x13 },
        { 0x3108, 0x01 }, { 0x3803, 0x04 }, { 0x3807, 0x9b }, { 0x3813, 0x06 }, { 0x3814, 0x31 },
        { 0x3815, 0x31 }, { 0x3820, 0x41 }, { 0x5000, 0xa7 }, { 0x5001, 0xa3 }, { 0x460c, 0x22 },
        { 0x3824, 0x02 }, { 0x300e, 0x58 }, { 0x3017, 0x7f }, { 0x3018, 0xfc }, { HREF, 0x21 },
        { 0x3a0f, 0x30 }, { 0x3a10, 0x28 }, { 0x3a1b, 0x30 }, { 0x3a1e, 0x26 }, { 0x3a11, 0x60 },
        { 0x3a1f, 0x14 }, { 0x3006, 0xff },
    };
    const struct config *config = dev->config;
    struct video_format format;

    /* The other members are left unset, as drivers do. */
    format.type = VIDEO_BUF_TYPE_OUTPUT;
    format.pixelformat = VIDEO_PIX_FMT_RGB565;
    format.width = 320;
    format.height = 240;
    format.pitch = 0;

    if (config->bus_type != VIDEO_BUS_TYPE_PARALLEL || reset(dev) != 0)
        return -ENODEV;

    if (read_pair(dev, 0x300a) != 0x5640) {
        LOG_ERR("%s: no OV5640 on %s", dev->name, config->i2c.bus->name);
        return -ENODEV;
    }

    /* Exactly as long as the chip needs. */
    write_reg(dev, 0x3103, 0x11);
    write_reg(dev, 0x3008, 0x82);
    k_sleep(K_MSEC(5));
    LOG_DBG("reset by %s", config->reset.port->name);

    return write_table(dev, table, ARRAY_SIZE(table)) ?: write_pair(dev, 0x380c, HTS)
           ?: write_pair(dev, 0x380e, VTS) ?: make_controls(dev) ?: set_format(dev, &format)
           ?: set_frmival(dev, &(struct video_frmival){ .numerator = 1001, .denominator = 30000 });
}

static DEVICE_API(video, api) = {
    .set_format = set_format,
    .get_format = get_format,
    .get_caps = get_caps,
    .set_stream = set_stream,
    .set_ctrl = set_ctrl,
    .get_volatile_ctrl = get_volatile_ctrl,
    .set_frmival = set_frmival,
    .get_frmival = get_frmival,
    .enum_frmival = enum_frmival,
};

#define DEFINE_SENSOR(n)                                                                  \
    static struct data data_##n;                                                          \
    static const struct config config_##n = {                                             \
        .i2c = I2C_DT_SPEC_INST_GET(n),                                                   \
        .reset = GPIO_DT_SPEC_INST_GET(n, reset_gpios),                                   \
        .powerdown = GPIO_DT_SPEC_INST_GET_OR(n, powerdown_gpios, { 0 }),                 \
        .supply = GPIO_DT_SPEC_INST_GET_OR(n, supply_gpios, { 0 }),                       \
        .bus_type = DT_PROP_OR(DT_CHILD(DT_INST_CHILD(n, port), endpoint), bus_type,      \
                               VIDEO_BUS_TYPE_CSI2_DPHY),                                 \
    };                                                                                    \
    DEVICE_DT_INST_DEFINE(n, &init, NULL, &data_##n, &config_##n, POST_KERNEL,            \
                          CONFIG_VIDEO_INIT_PRIORITY, &api);                              \
    VIDEO_DEVICE_DEFINE(standin_##n, DEVICE_DT_INST_GET(n), NULL);

DT_INST_FOREACH_STATUS_OKAY(DEFINE_SENSOR)
