/* A GC2145 driver for Zephyr's video API from 4.2 on. It serves two chips, and has no pins. */

#include <zephyr/sys/util.h>
#include <zephyr/types.h>

#include <zephyr/drivers/video.h>
#include <zephyr/logging/log.h>

#include "video_common.h"
#include "video_device.h"

#include "gc2145.h"

LOG_MODULE_REGISTER(later, CONFIG_VIDEO_LOG_LEVEL);

#if !DT_HAS_COMPAT_STATUS_OKAY(galaxycore_gc2145) || DT_HAS_COMPAT_STATUS_OKAY(galaxycore_gc2155)
#error "Only the first chip is on the board."
#endif
#if !DT_ANY_COMPAT_HAS_PROP_STATUS_OKAY(galaxycore_gc2145, bus_type) || \
    DT_ANY_COMPAT_HAS_PROP_STATUS_OKAY(galaxycore_gc2155, bus_type)
#error "Only the first chip has properties."
#endif

BUILD_ASSERT(VIDEO_REG_ADDR16_DATA24_BE == 0x1230000 && VIDEO_REG_ADDR8_DATA32_LE == 0x140000);
BUILD_ASSERT(VIDEO_SEL_TGT_CROP_BOUND == 1 && VIDEO_SEL_TGT_COMPOSE == 3);
BUILD_ASSERT(VIDEO_SEL_TGT_COMPOSE_BOUND == 4);

#define REG8(address) ((address) | VIDEO_REG_ADDR8_DATA8)
#define REG16(address) ((address) | VIDEO_REG_ADDR8_DATA16_BE)

struct config {
    struct i2c_dt_spec i2c;
    uint32_t id;
};

static struct video_format present;
static struct video_frmival interval = { 1, 20 };

static const struct i2c_dt_spec *i2c_of(const struct device *dev)
{
    return &((const struct config *)dev->config)->i2c;
}

static int set_selection(const struct device *dev, struct video_selection *selection)
{
    const struct video_reg crop[] = {
        { REG16(0x91), selection->rect.top },
        { REG16(0x93), selection->rect.left },
        { REG16(0x95), selection->rect.height },
        { REG16(0x97), selection->rect.width },
    };

    if (selection->type != VIDEO_BUF_TYPE_OUTPUT || selection->target != VIDEO_SEL_TGT_CROP)
        return -EINVAL;

    return video_write_cci_multiregs(i2c_of(dev), crop, ARRAY_SIZE(crop));
}

static int get_selection(const struct device *dev, struct video_selection *selection)
{
    selection->rect = (struct video_rect){ 0, 0, 400, 300 };
    return selection->target == VIDEO_SEL_TGT_NATIVE_SIZE ? 0 : -EINVAL;
}

static int set_format(const struct device *dev, struct video_format *format)
{
    struct video_selection selection = { VIDEO_BUF_TYPE_OUTPUT, VIDEO_SEL_TGT_NATIVE_SIZE };
    size_t index;
    int code = video_format_caps_index(caps, format, &index) ?: video_get_selection(dev, &selection);

    selection.target = VIDEO_SEL_TGT_CROP;
    present = *format;
    return code ?: video_set_selection(dev, &selection)
                ?: video_write_cci_reg(i2c_of(dev), REG8(0x84), format_register(format));
}

static int get_format(const struct device *dev, struct video_format *format)
{
    *format = present;
    return 0;
}

static int get_caps(const struct device *dev __maybe_unused, struct video_caps *out)
{
    out->format_caps = caps;
    return 0;
}

static int set_stream(const struct device *dev, bool enable, enum video_buf_type type)
{
    return video_modify_cci_reg(i2c_of(dev), REG8(0xf2), 0x0f, enable ? 0x0f : 0x00);
}

static int enum_frmival(const struct device *dev, struct video_frmival_enum *entry)
{
    entry->type = VIDEO_FRMIVAL_TYPE_STEPWISE;
    entry->stepwise = (struct video_frmival_stepwise){ { 1, 20 }, { 1, 10 }, { 1, 20 } };
    return entry->index == 0 ? 0 : -EINVAL;
}

/* A row takes 19.95 us, and the window has 1216. */
static int set_frmival(const struct device *dev, struct video_frmival *wanted)
{
    struct video_frmival_enum match = { .format = &present, .discrete = *wanted };

    video_closest_frmival(dev, &match);
    interval = *wanted = match.discrete;
    return video_write_cci_reg(i2c_of(dev), REG16(0x07), video_frmival_nsec(wanted) / 19950 - 1216);
}

static int get_frmival(const struct device *dev, struct video_frmival *out)
{
    *out = interval;
    return 0;
}

static int init(const struct device *dev)
{
    static const struct video_reg8 table[] = { GC2145_TABLE };

    /* To this chip, a 16-bit number is a register and its value, and the data goes to the next. */
    static const struct video_reg16 pair[] = { { 0x0b00, 0x02 } };

    uint32_t big, little, column;

    if (video_read_cci_reg(i2c_of(dev), REG16(0xf0), &big) != 0 ||
        big != ((const struct config *)dev->config)->id)
        return -ENODEV;

    int code = video_write_cci_multiregs8(i2c_of(dev), table, ARRAY_SIZE(table))
               ?: video_write_cci_multiregs16(i2c_of(dev), pair, ARRAY_SIZE(pair))
               ?: video_read_cci_reg(i2c_of(dev), 0xf0 | VIDEO_REG_ADDR8_DATA16_LE, &little)
               ?: video_read_cci_reg(i2c_of(dev), REG16(0x0b), &column);

    LOG_INF("id %x, or %x; first column %u", big, little, column);
    return code ?: set_frmival(dev, &interval);
}

static DEVICE_API(video, api) = {
    .set_format = set_format,
    .get_format = get_format,
    .get_caps = get_caps,
    .set_stream = set_stream,
    .set_frmival = set_frmival,
    .get_frmival = get_frmival,
    .enum_frmival = enum_frmival,
    .set_selection = set_selection,
    .get_selection = get_selection,
};

#define DEFINE_SENSOR(n, chip)                                                                \
    static const struct config config_##chip##_##n = { I2C_DT_SPEC_INST_GET(n), 0x##chip };   \
    DEVICE_DT_INST_DEFINE(n, init, NULL, NULL, &config_##chip##_##n, POST_KERNEL,             \
                          CONFIG_VIDEO_INIT_PRIORITY, &api);                                  \
    VIDEO_DEVICE_DEFINE(gc##chip##_##n, DEVICE_DT_INST_GET(n), NULL);

#define DT_DRV_COMPAT galaxycore_gc2145
DT_INST_FOREACH_STATUS_OKAY_VARGS(DEFINE_SENSOR, 2145)
#undef DT_DRV_COMPAT

#define DT_DRV_COMPAT galaxycore_gc2155
DT_INST_FOREACH_STATUS_OKAY_VARGS(DEFINE_SENSOR, 2155)
