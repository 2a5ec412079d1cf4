/* The helpers of Zephyr's video subsystem: calls to the driver, formats, intervals and registers. */

#include <camboard/formats.h>
#include <video_common.h>

#include "glue.h"

/* Calls to the driver */

#define CALL(operation, ...) (api_of(dev)->operation ? api_of(dev)->operation(__VA_ARGS__) : -ENOSYS)

int video_set_format(CAMBOARD_VIDEO_PARAMS, struct video_format *format)
{
    return CALL(set_format, CAMBOARD_VIDEO_ARGS, format);
}

int video_get_format(CAMBOARD_VIDEO_PARAMS, struct video_format *format)
{
    return CALL(get_format, CAMBOARD_VIDEO_ARGS, format);
}

int video_get_caps(CAMBOARD_VIDEO_PARAMS, struct video_caps *caps)
{
    return CALL(get_caps, CAMBOARD_VIDEO_ARGS, caps);
}

int video_set_frmival(CAMBOARD_VIDEO_PARAMS, struct video_frmival *interval)
{
    return CALL(set_frmival, CAMBOARD_VIDEO_ARGS, interval);
}

int video_get_frmival(CAMBOARD_VIDEO_PARAMS, struct video_frmival *interval)
{
    return CALL(get_frmival, CAMBOARD_VIDEO_ARGS, interval);
}

int video_enum_frmival(CAMBOARD_VIDEO_PARAMS, struct video_frmival_enum *entry)
{
    return CALL(enum_frmival, CAMBOARD_VIDEO_ARGS, entry);
}

int video_set_selection(const struct device *dev, struct video_selection *selection)
{
    return CALL(set_selection, dev, selection);
}

int video_get_selection(const struct device *dev, struct video_selection *selection)
{
    return CALL(get_selection, dev, selection);
}

/* Formats */

/* A fourcc says how the bytes lie in memory, which is the order in which they cross the bus. */
static const struct format {
    uint32_t pixelformat;
    unsigned bits;
    uint32_t pixelcode;
} formats[] = {
    { VIDEO_PIX_FMT_RGB565, 16, MEDIA_BUS_FMT_RGB565_2X8_LE },
    { VIDEO_PIX_FMT_RGB565X, 16, MEDIA_BUS_FMT_RGB565_2X8_BE },
    { VIDEO_PIX_FMT_RGB24, 24, MEDIA_BUS_FMT_RGB888_3X8 },
    { VIDEO_PIX_FMT_BGR24, 24, MEDIA_BUS_FMT_BGR888_3X8 },
    { VIDEO_PIX_FMT_YUYV, 16, MEDIA_BUS_FMT_YUYV8_2X8 },
    { VIDEO_PIX_FMT_YVYU, 16, MEDIA_BUS_FMT_YVYU8_2X8 },
    { VIDEO_PIX_FMT_UYVY, 16, MEDIA_BUS_FMT_UYVY8_2X8 },
    { VIDEO_PIX_FMT_VYUY, 16, MEDIA_BUS_FMT_VYUY8_2X8 },
    { VIDEO_PIX_FMT_GREY, 8, MEDIA_BUS_FMT_Y8_1X8 },
    { VIDEO_PIX_FMT_SBGGR8, 8, MEDIA_BUS_FMT_SBGGR8_1X8 },
    { VIDEO_PIX_FMT_SGBRG8, 8, MEDIA_BUS_FMT_SGBRG8_1X8 },
    { VIDEO_PIX_FMT_SGRBG8, 8, MEDIA_BUS_FMT_SGRBG8_1X8 },
    { VIDEO_PIX_FMT_SRGGB8, 8, MEDIA_BUS_FMT_SRGGB8_1X8 },
    { VIDEO_PIX_FMT_SBGGR10, 16, MEDIA_BUS_FMT_SBGGR10_1X10 },
    { VIDEO_PIX_FMT_SGBRG10, 16, MEDIA_BUS_FMT_SGBRG10_1X10 },
    { VIDEO_PIX_FMT_SGRBG10, 16, MEDIA_BUS_FMT_SGRBG10_1X10 },
    { VIDEO_PIX_FMT_SRGGB10, 16, MEDIA_BUS_FMT_SRGGB10_1X10 },
    { VIDEO_PIX_FMT_JPEG, 0, MEDIA_BUS_FMT_JPEG_1X8 },

    /* No sensor sends these on a parallel bus. */
    { VIDEO_PIX_FMT_XRGB32, 32 },
    { VIDEO_PIX_FMT_XYUV32, 32 },
    { VIDEO_PIX_FMT_Y10P, 10 },
    { VIDEO_PIX_FMT_SBGGR10P, 10 },
    { VIDEO_PIX_FMT_SGBRG10P, 10 },
    { VIDEO_PIX_FMT_SGRBG10P, 10 },
    { VIDEO_PIX_FMT_SRGGB10P, 10 },
};

static struct format find_format(uint32_t pixelformat)
{
    ARRAY_FOR_EACH_PTR(formats, format) {
        if (format->pixelformat == pixelformat)
            return *format;
    }
    return (struct format){ 0 };
}

uint32_t camboard_zephyr_pixelcode(uint32_t pixelformat)
{
    return find_format(pixelformat).pixelcode;
}

uint32_t camboard_zephyr_pixelformat(uint32_t pixelcode)
{
    ARRAY_FOR_EACH_PTR(formats, format) {
        if (format->pixelcode == pixelcode)
            return format->pixelformat;
    }
    return 0;
}

unsigned int video_bits_per_pixel(uint32_t pixelformat)
{
    return find_format(pixelformat).bits;
}

int video_estimate_fmt_size(struct video_format *format)
{
    bool is_jpeg = format->pixelformat == VIDEO_PIX_FMT_JPEG;

    format->pitch = format->width * video_bits_per_pixel(format->pixelformat) / BITS_PER_BYTE;
    format->size = (is_jpeg ? 2 * format->width : format->pitch) * format->height;
    return is_jpeg || format->pitch > 0 ? 0 : -ENOTSUP;
}

int video_format_caps_index(const struct video_format_cap *caps, const struct video_format *format,
                            size_t *index)
{
    for (const struct video_format_cap *cap = caps; cap->pixelformat != 0; cap++) {
        if (cap->pixelformat == format->pixelformat &&
            IN_RANGE(format->width, cap->width_min, cap->width_max) &&
            IN_RANGE(format->height, cap->height_min, cap->height_max)) {
            *index = cap - caps;
            return 0;
        }
    }
    return -ENOENT;
}

/* Frame intervals */

uint64_t video_frmival_nsec(const struct video_frmival *interval)
{
    if (interval->denominator == 0)
        return UINT64_MAX;

    return (uint64_t)NSEC_PER_SEC * interval->numerator / interval->denominator;
}

static uint64_t greatest_common_divisor(uint64_t a, uint64_t b)
{
    return b == 0 ? a : greatest_common_divisor(b, a % b);
}

void video_closest_frmival_stepwise(const struct video_frmival_stepwise *range,
                                    const struct video_frmival *wanted, struct video_frmival *match)
{
    /* All is counted in ticks, of which each of the four intervals has a whole number. */
    uint64_t per_second = (uint64_t)range->min.denominator * range->max.denominator *
                          range->step.denominator * wanted->denominator;

    if (per_second == 0 || range->step.numerator == 0) {
        *match = range->min;
        return;
    }

    uint64_t min = per_second / range->min.denominator * range->min.numerator;
    uint64_t max = per_second / range->max.denominator * range->max.numerator;
    uint64_t step = per_second / range->step.denominator * range->step.numerator;
    uint64_t goal = per_second / wanted->denominator * wanted->numerator;

    uint64_t steps = DIV_ROUND_CLOSEST(CLAMP(goal, min, max) - min, step);
    uint64_t ticks = MIN(min + steps * step, max);
    uint64_t divisor = greatest_common_divisor(ticks, per_second);

    *match = (struct video_frmival){ ticks / divisor, per_second / divisor };
}

int video_closest_frmival(CAMBOARD_VIDEO_PARAMS, struct video_frmival_enum *match)
{
    struct video_frmival wanted = match->discrete;
    struct video_frmival_enum entry = { .format = match->format };
    uint64_t goal = video_frmival_nsec(&wanted);
    uint64_t least_error = UINT64_MAX;

    for (; video_enum_frmival(CAMBOARD_VIDEO_ARGS, &entry) == 0; entry.index++) {
        struct video_frmival candidate = entry.discrete;

        if (entry.type == VIDEO_FRMIVAL_TYPE_STEPWISE)
            video_closest_frmival_stepwise(&entry.stepwise, &wanted, &candidate);

        uint64_t ns = video_frmival_nsec(&candidate);
        uint64_t error = MAX(ns, goal) - MIN(ns, goal);

        if (error < least_error) {
            least_error = error;
            match->index = entry.index;
            match->discrete = candidate;
        }
    }
    return 0;
}

/* Registers. Each byte of a wide one has a transfer of its own, since not every chip counts on. */

static int transfer_register(const struct i2c_dt_spec *i2c, uint32_t reg, uint32_t *value,
                             bool is_write)
{
    int address_size = FIELD_GET(VIDEO_REG_ADDR_SIZE_MASK, reg);
    int data_size = FIELD_GET(VIDEO_REG_DATA_SIZE_MASK, reg);
    bool is_big_endian = reg & VIDEO_REG_ENDIANNESS_MASK;
    uint8_t data[4];

    if (!IN_RANGE(address_size, 1, 2) || !IN_RANGE(data_size, 1, 4)) {
        camboard_log_error("register 0x%x has no size: add VIDEO_REG_ADDR8_DATA8 or the like", reg);
        return -EINVAL;
    }

    camboard_put_bytes(*value, data, data_size, is_big_endian);

    for (int i = 0; i < data_size; i++) {
        uint8_t out[3];

        camboard_put_bytes((reg & VIDEO_REG_ADDR_MASK) + i, out, address_size, true);
        out[address_size] = data[i];

        int code = is_write ? i2c_write_dt(i2c, out, address_size + 1)
                            : i2c_write_read_dt(i2c, out, address_size, &data[i], 1);
        if (code != 0)
            return code;
    }

    *value = camboard_get_bytes(data, data_size, is_big_endian);
    return 0;
}

int video_write_cci_reg(const struct i2c_dt_spec *i2c, uint32_t reg, uint32_t value)
{
    return transfer_register(i2c, reg, &value, true);
}

int video_read_cci_reg(const struct i2c_dt_spec *i2c, uint32_t reg, uint32_t *value)
{
    *value = 0;
    return transfer_register(i2c, reg, value, false);
}

int video_modify_cci_reg(const struct i2c_dt_spec *i2c, uint32_t reg, uint32_t mask, uint32_t value)
{
    uint32_t old;
    int code = video_read_cci_reg(i2c, reg, &old);

    return code != 0 ? code : video_write_cci_reg(i2c, reg, (old & ~mask) | value);
}

int video_write_cci_multiregs(const struct i2c_dt_spec *i2c, const struct video_reg *regs,
                              size_t count)
{
    int code = 0;

    for (size_t i = 0; code == 0 && i < count; i++)
        code = video_write_cci_reg(i2c, regs[i].addr, regs[i].data);
    return code;
}

int video_write_cci_multiregs8(const struct i2c_dt_spec *i2c, const struct video_reg8 *regs,
                               size_t count)
{
    int code = 0;

    for (size_t i = 0; code == 0 && i < count; i++)
        code = video_write_cci_reg(i2c, regs[i].addr | VIDEO_REG_ADDR8_DATA8, regs[i].data);
    return code;
}

int video_write_cci_multiregs16(const struct i2c_dt_spec *i2c, const struct video_reg16 *regs,
                                size_t count)
{
    int code = 0;

    for (size_t i = 0; code == 0 && i < count; i++)
        code = video_write_cci_reg(i2c, regs[i].addr | VIDEO_REG_ADDR16_DATA8, regs[i].data);
    return code;
}
