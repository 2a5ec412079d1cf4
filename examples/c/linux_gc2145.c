/*
 * A small GC2145 driver for Linux: 800x600 UYVY. docs/porting.md ports it to portable_gc2145.c.
 *
 *     camboard capture --csrc examples/c/linux_gc2145.c -o photo.png
 */

#include <linux/clk.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <media/v4l2-subdev.h>

#define GC2145_CHIP_ID 0x2145

#define REG_CHIP_ID 0xf0
#define REG_PADS 0xf2
#define REG_PAGE 0xfe

#define WORD(reg, value) {reg, (value) >> 8}, {(reg) + 1, (value) & 0xff}

static const u8 svga_uyvy[][2] = {
    {REG_PAGE, 0xf0}, /* Soft reset */
    {REG_PADS, 0x00},
    {0xfc, 0x06}, /* Analog power */
    {0xf7, 0x1d}, /* PLL on */
    {0xf8, 0x82}, /* 72 MHz */
    {0xfa, 0x00},
    {0xf9, 0xfe},
    {REG_PAGE, 0},

    /* The whole array, halved, and the blanking that makes 20 fps of it */
    {0xfd, 0x03},
    {0x18, 0x42},
    WORD(0x0d, 1216),
    WORD(0x0f, 1616),
    WORD(0x11, 46),
    WORD(0x05, 342),
    WORD(0x07, 284),

    /* The crop's height and width */
    {0x90, 0x01},
    WORD(0x95, 600),
    WORD(0x97, 800),

    {0x17, 0x14}, /* Upright */
    {0x84, 0x00}, /* UYVY */
    {0x86, 0x02}, /* VSYNC low and HREF high while data flows */

    /* Automatic exposure: its target, the step for 50 Hz light, and no longer than a frame */
    {REG_PAGE, 1},
    {0x13, 0x78},
    WORD(0x25, 300),
    WORD(0x27, 1500),
    WORD(0x29, 1500),
    {REG_PAGE, 0},
    {0xb6, 0x01},

    /* Neutral saturation */
    {REG_PAGE, 2},
    {0xd1, 0x20},
    {0xd2, 0x20},
    {REG_PAGE, 0},

    {REG_PADS, 0x0f},
};

struct gc2145 {
    struct v4l2_subdev sd;
    struct clk *mclk;
    struct gpio_desc *pwdn;
    struct gpio_desc *reset;
};

static int gc2145_s_stream(struct v4l2_subdev *sd, int on)
{
    struct i2c_client *client = v4l2_get_subdevdata(sd);
    int ret = 0;

    if (!on)
        return i2c_smbus_write_byte_data(client, REG_PADS, 0x00);

    for (size_t i = 0; ret == 0 && i < ARRAY_SIZE(svga_uyvy); i++)
        ret = i2c_smbus_write_byte_data(client, svga_uyvy[i][0], svga_uyvy[i][1]);
    return ret;
}

/* There is one format, so getting it and setting it are the same. */
static int gc2145_fmt(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
                      struct v4l2_subdev_format *format)
{
    format->format = (struct v4l2_mbus_framefmt){
        .width = 800,
        .height = 600,
        .code = MEDIA_BUS_FMT_UYVY8_2X8,
        .field = V4L2_FIELD_NONE,
    };
    return 0;
}

static int gc2145_enum_mbus_code(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
                                 struct v4l2_subdev_mbus_code_enum *entry)
{
    entry->code = MEDIA_BUS_FMT_UYVY8_2X8;
    return entry->index == 0 ? 0 : -EINVAL;
}

static const struct v4l2_subdev_video_ops gc2145_video_ops = {
    .s_stream = gc2145_s_stream,
};

static const struct v4l2_subdev_pad_ops gc2145_pad_ops = {
    .enum_mbus_code = gc2145_enum_mbus_code,
    .get_fmt = gc2145_fmt,
    .set_fmt = gc2145_fmt,
};

static const struct v4l2_subdev_ops gc2145_ops = {
    .video = &gc2145_video_ops,
    .pad = &gc2145_pad_ops,
};

static int gc2145_detect(struct i2c_client *client)
{
    u8 reg = REG_CHIP_ID;
    u8 id[2];
    struct i2c_msg messages[] = {
        {client->addr, 0, 1, &reg},
        {client->addr, I2C_M_RD, 2, id},
    };

    if (i2c_transfer(client->adapter, messages, 2) == 2 && (id[0] << 8 | id[1]) == GC2145_CHIP_ID)
        return 0;

    return dev_err_probe(&client->dev, -ENODEV, "there is no GC2145\n");
}

static int gc2145_probe(struct i2c_client *client)
{
    struct device *dev = &client->dev;
    struct gc2145 *sensor = devm_kzalloc(dev, sizeof(*sensor), GFP_KERNEL);

    if (!sensor)
        return -ENOMEM;

    sensor->mclk = devm_clk_get_enabled(dev, NULL);
    if (IS_ERR(sensor->mclk))
        return PTR_ERR(sensor->mclk);

    /* The values are logical, so "low" takes the chip out of power-down and out of reset. */
    sensor->pwdn = devm_gpiod_get_optional(dev, "powerdown", GPIOD_OUT_LOW);
    sensor->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_LOW);
    msleep(41);

    int ret = gc2145_detect(client);

    if (ret != 0)
        return ret;

    v4l2_i2c_subdev_init(&sensor->sd, client, &gc2145_ops);
    return v4l2_async_register_subdev_sensor(&sensor->sd);
}

static struct i2c_driver gc2145_driver = {
    .driver = {.name = "gc2145"},
    .probe = gc2145_probe,
};
module_i2c_driver(gc2145_driver);

MODULE_LICENSE("Dual MIT/GPL");
