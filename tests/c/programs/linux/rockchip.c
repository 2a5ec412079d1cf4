/*
 * Stands in for the GC2145 driver of Rockchip's 4.4 kernel: the older signatures, s_power, module
 * properties, and an initcall. With -D RELOCK it takes a mutex twice.
 */

#include <linux/clk.h>
#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/of_graph.h>
#include <linux/regulator/consumer.h>
#include <linux/rk-camera-module.h>
#include <linux/version.h>
#include <media/v4l2-ctrls.h>
#include <media/v4l2-image-sizes.h>

#include "gc2145.h"

#define ROW(reg, value) {reg, value}

static const u8 table[][2] = {GC2145_TABLE(ROW)};

static const struct size {
    u16 width, height;
    u32 fps;
} sizes[] = {{SVGA_WIDTH, SVGA_HEIGHT, 20}, {SVGA_WIDTH, SVGA_HEIGHT, 30}, {VGA_WIDTH, VGA_HEIGHT, 20}};

static unsigned int debug;
module_param(debug, uint, 0644);
MODULE_PARM_DESC(debug, "How much to say");

static struct sensor {
    struct v4l2_subdev sd;
    struct media_pad pad;
    struct v4l2_ctrl_handler controls;
    struct regulator_bulk_data supplies[1];
    struct mutex lock;
    struct clk *clock;
    struct gpio_desc *pwdn, *reset;
    const struct size *size;
    const char *module;
} *sensor;

static int write(u8 reg, u8 value)
{
    struct i2c_client *client = v4l2_get_subdevdata(&sensor->sd);
    u8 bytes[] = {reg, value};
    struct i2c_msg message = {client->addr, client->flags, 2, bytes};

    return min(0, i2c_transfer(client->adapter, &message, 1));
}

static int s_power(struct v4l2_subdev *sd, int on)
{
    int ret = 0;

    for (int i = 0; on && ret == 0 && i < ARRAY_SIZE(table); i++)
        ret = write(table[i][0], table[i][1]);
    return ret;
}

static int s_stream(struct v4l2_subdev *sd, int on)
{
    u16 width = sensor->size->width, height = sensor->size->height;

    mutex_lock(&sensor->lock);
#ifdef RELOCK
    v4l2_ctrl_handler_setup(&sensor->controls);
#endif
    int ret = write(0x92, (SVGA_HEIGHT - height) / 2) ?: write(0x94, (SVGA_WIDTH - width) / 2) ?:
              write(0x95, height >> 8) ?: write(0x96, height) ?: write(0x97, width >> 8) ?:
              write(0x98, width) ?: write(0xf2, on ? 0x0f : 0);

    mutex_unlock(&sensor->lock);
    return ret;
}

static long ioctl(struct v4l2_subdev *sd, unsigned int cmd, void *arg)
{
    struct rkmodule_inf *info = arg;

    if (cmd == RKMODULE_AWB_CFG || cmd == RKMODULE_SET_QUICK_STREAM)
        return 0;
    if (cmd != RKMODULE_GET_MODULE_INFO)
        return -ENOIOCTLCMD;

    strlcpy(info->base.sensor, "gc2145", sizeof(info->base.sensor));
    return strscpy(info->base.module, sensor->module, sizeof(info->base.module));
}

static int g_mbus_config(struct v4l2_subdev *sd, struct v4l2_mbus_config *config)
{
    config->type = V4L2_MBUS_PARALLEL;
    config->flags = V4L2_MBUS_HSYNC_ACTIVE_HIGH | V4L2_MBUS_VSYNC_ACTIVE_LOW;
    return 0;
}

static int g_frame_interval(struct v4l2_subdev *sd, struct v4l2_subdev_frame_interval *call)
{
    call->interval = (struct v4l2_fract){10000, 200000};
    return 0;
}

/* It lists 30 fps, but takes only 20. */
static int s_frame_interval(struct v4l2_subdev *sd, struct v4l2_subdev_frame_interval *call)
{
    return DIV_ROUND_CLOSEST(call->interval.denominator, call->interval.numerator) == 20 ? 0 : -EINVAL;
}

static int enum_mbus_code(struct v4l2_subdev *sd, struct v4l2_subdev_pad_config *config,
                          struct v4l2_subdev_mbus_code_enum *entry)
{
    static const u32 codes[] = {MEDIA_BUS_FMT_RGB444_2X8_PADHI_LE, MEDIA_BUS_FMT_UYVY8_2X8};

    if (entry->index >= ARRAY_SIZE(codes))
        return -EINVAL;

    entry->code = codes[entry->index];
    return 0;
}

static int enum_frame_interval(struct v4l2_subdev *sd, struct v4l2_subdev_pad_config *config,
                               struct v4l2_subdev_frame_interval_enum *entry)
{
    if (entry->index >= ARRAY_SIZE(sizes))
        return -EINVAL;

    entry->width = sizes[entry->index].width;
    entry->height = sizes[entry->index].height;
    entry->interval = (struct v4l2_fract){1, sizes[entry->index].fps};
    return 0;
}

static void describe(const struct size *size, struct v4l2_mbus_framefmt *format)
{
    format->width = size->width;
    format->height = size->height;
    format->code = MEDIA_BUS_FMT_UYVY8_2X8;
    format->colorspace = V4L2_COLORSPACE_SRGB;
}

static int get_fmt(struct v4l2_subdev *sd, struct v4l2_subdev_pad_config *config,
                   struct v4l2_subdev_format *call)
{
    describe(sensor->size, &call->format);
    return 0;
}

static int set_fmt(struct v4l2_subdev *sd, struct v4l2_subdev_pad_config *config,
                   struct v4l2_subdev_format *call)
{
    const struct size *size = v4l2_find_nearest_size(sizes, ARRAY_SIZE(sizes), width, height,
                                                     call->format.width, call->format.height);

    describe(size, &call->format);
    if (call->which == V4L2_SUBDEV_FORMAT_TRY)
        *v4l2_subdev_get_try_format(sd, config, call->pad) = call->format;
    else
        sensor->size = size;
    return 0;
}

static int open(struct v4l2_subdev *sd, struct v4l2_subdev_fh *handle)
{
    describe(sizes, v4l2_subdev_get_try_format(sd, handle->pad, 0));
    return 0;
}

static const struct v4l2_subdev_core_ops core_ops = {
    .s_power = s_power,
    .ioctl = ioctl,
    .log_status = v4l2_ctrl_subdev_log_status,
    .subscribe_event = v4l2_ctrl_subdev_subscribe_event,
    .unsubscribe_event = v4l2_event_subdev_unsubscribe,
};
static const struct v4l2_subdev_video_ops video_ops = {
    .s_stream = s_stream,
    .g_mbus_config = g_mbus_config,
    .g_frame_interval = g_frame_interval,
    .s_frame_interval = s_frame_interval,
};
static const struct v4l2_subdev_pad_ops pad_ops = {
    .enum_mbus_code = enum_mbus_code,
    .enum_frame_interval = enum_frame_interval,
    .get_fmt = get_fmt,
    .set_fmt = set_fmt,
};
static const struct v4l2_subdev_ops ops = {.core = &core_ops, .video = &video_ops, .pad = &pad_ops};
static const struct v4l2_subdev_internal_ops internal_ops = {.open = open};

static int probe(struct i2c_client *client, const struct i2c_device_id *id)
{
    struct device *dev = &client->dev;
    const char *facing, *lens;
    u32 index;

    sensor = devm_kzalloc(dev, sizeof(*sensor), GFP_KERNEL);
    if (!sensor)
        return -ENOMEM;

    if (id->driver_data != 2145 || !of_graph_get_next_endpoint(dev->of_node, NULL) ||
        of_property_read_u32(dev->of_node, RKMODULE_CAMERA_MODULE_INDEX, &index) ||
        of_property_read_string(dev->of_node, RKMODULE_CAMERA_MODULE_FACING, &facing) ||
        of_property_read_string(dev->of_node, RKMODULE_CAMERA_MODULE_NAME, &sensor->module) ||
        of_property_read_string(dev->of_node, RKMODULE_CAMERA_LENS_NAME, &lens))
        return -EINVAL;

    client->flags |= I2C_CLIENT_SCCB;
    sensor->size = sizes;
    sensor->supplies[0].supply = "avdd";
    sensor->clock = devm_clk_get(dev, "xvclk");
    sensor->pwdn = devm_gpiod_get(dev, "pwdn", GPIOD_OUT_HIGH);
    sensor->reset = devm_gpiod_get(dev, "reset", GPIOD_OUT_HIGH);
    WARN_ON(PTR_ERR(devm_gpiod_get(dev, "power", GPIOD_OUT_LOW)) != -ENOENT);

    devm_regulator_bulk_get(dev, 1, sensor->supplies);
    regulator_bulk_enable(1, sensor->supplies);
    clk_set_rate(sensor->clock, 24 * HZ_PER_MHZ);
    clk_prepare_enable(sensor->clock);
    gpiod_set_value_cansleep(sensor->pwdn, 0);
    gpiod_direction_output(sensor->reset, 0);
    usleep_range(41000, 42000);

    if (i2c_smbus_read_byte_data(client, 0xf0) != 0x21) {
        dev_err(dev, "no sensor in m%02d_%c\n", index, facing[0]);
        return -ENODEV;
    }

    mutex_init(&sensor->lock);
    v4l2_ctrl_handler_init(&sensor->controls, 1);
    sensor->controls.lock = &sensor->lock;
    v4l2_ctrl_new_std(&sensor->controls, NULL, V4L2_CID_PIXEL_RATE, 0, 120000000, 1, 120000000);

    v4l2_i2c_subdev_init(&sensor->sd, client, &ops);
    sensor->sd.ctrl_handler = &sensor->controls;
    sensor->sd.internal_ops = &internal_ops;
    sensor->sd.flags |= V4L2_SUBDEV_FL_HAS_DEVNODE;
    sensor->sd.entity.type = MEDIA_ENT_T_V4L2_SUBDEV_SENSOR;
    sensor->pad.flags = MEDIA_PAD_FL_SOURCE;

    v4l_dbg(1, debug, client, "version %x\n", KERNEL_VERSION(0, 1, 2));
    return media_entity_init(&sensor->sd.entity, 1, &sensor->pad, 0) ?:
           v4l2_async_register_subdev_sensor_common(&sensor->sd);
}

static int remove(struct i2c_client *client)
{
    v4l2_async_unregister_subdev(&sensor->sd);
    media_entity_cleanup(&sensor->sd.entity);
    mutex_destroy(&sensor->lock);
    return 0;
}

static const struct i2c_device_id ids[] = {{"gc2145", 2145}, {}};
MODULE_DEVICE_TABLE(i2c, ids);

#if IS_ENABLED(CONFIG_OF) && !IS_ENABLED(CONFIG_COMPAT)
static const struct of_device_id matches[] = {{.compatible = "galaxycore,gc2145"}, {}};
#endif

static struct i2c_driver driver = {
    .driver = {.name = "gc2145", .of_match_table = of_match_ptr(matches)},
    .probe = probe,
    .remove = remove,
    .id_table = ids,
};

static int __init start(void)
{
    return i2c_add_driver(&driver);
}

static void __exit end(void)
{
    i2c_del_driver(&driver);
}

device_initcall_sync(start);
module_exit(end);
