/*
 * Stands in for a GC2145 driver of Linux 6.12: CCI, an active state, streams, runtime power
 * management, and a cluster of controls. With -D MIPI it takes nothing but CSI-2.
 */

#include <linux/clk.h>
#include <linux/pm_runtime.h>
#include <media/mipi-csi2.h>
#include <media/v4l2-cci.h>
#include <media/v4l2-ctrls.h>
#include <media/v4l2-fwnode.h>

#include "gc2145.h"

#ifdef MIPI
#define BUS V4L2_MBUS_CSI2_DPHY
#define CODE MEDIA_BUS_FMT_UYVY8_1X16
#define PADS 0
#else
#define BUS V4L2_MBUS_PARALLEL
#define CODE MEDIA_BUS_FMT_UYVY8_2X8
#define PADS 0x0f
#endif

#define ROW(reg, value) {CCI_REG8(reg), value}

static const struct cci_reg_sequence table[] = {GC2145_TABLE(ROW)};
static const s64 frequencies[] = {120 * HZ_PER_MHZ};

struct sensor {
    struct v4l2_subdev sd;
    struct v4l2_ctrl_handler controls;
    struct v4l2_ctrl *mirror, *flip, *automatic, *exposure, *blanking;
    struct regmap *map;
    struct clk *clock;
    struct gpio_desc *pwdn;
};

#define sensor_of(subdev) container_of(subdev, struct sensor, sd)

static int resume(struct device *dev)
{
    struct sensor *sensor = sensor_of(dev_get_drvdata(dev));

    dev_info(dev, "resumed\n");
    clk_prepare_enable(sensor->clock);
    gpiod_set_value(sensor->pwdn, 0);
    msleep(41);
    return 0;
}

static int suspend(struct device *dev)
{
    struct sensor *sensor = sensor_of(dev_get_drvdata(dev));

    dev_info(dev, "suspended\n");
    gpiod_set_value(sensor->pwdn, 1);
    clk_disable_unprepare(sensor->clock);
    return 0;
}

static int s_ctrl(struct v4l2_ctrl *ctrl)
{
    struct sensor *sensor = container_of(ctrl->handler, struct sensor, controls);
    int ret = 0;

    if (ctrl->id == V4L2_CID_VBLANK)
        return __v4l2_ctrl_modify_range(sensor->exposure, 1, 1200 + ctrl->val, 1, 600);
    if (!pm_runtime_get_if_in_use(sensor->sd.dev))
        return 0;

    if (ctrl->id == V4L2_CID_HFLIP)
        cci_update_bits(sensor->map, CCI_REG8(0x17), 3, sensor->flip->val << 1 | ctrl->val, &ret);

    if (ctrl->id == V4L2_CID_EXPOSURE_AUTO) {
        cci_write(sensor->map, CCI_REG8(0xb6), ctrl->val == V4L2_EXPOSURE_AUTO, &ret);
        if (ctrl->val == V4L2_EXPOSURE_MANUAL && sensor->exposure->is_new)
            cci_write(sensor->map, CCI_REG16(0x03), sensor->exposure->val, &ret);
    }

    pm_runtime_put(sensor->sd.dev);
    return ret;
}

static int g_volatile_ctrl(struct v4l2_ctrl *ctrl)
{
    container_of(ctrl->handler, struct sensor, controls)->exposure->val = 777;
    return 0;
}

static const struct v4l2_ctrl_ops ctrl_ops = {.s_ctrl = s_ctrl, .g_volatile_ctrl = g_volatile_ctrl};

static int enable_streams(struct v4l2_subdev *sd, struct v4l2_subdev_state *state, u32 pad, u64 mask)
{
    struct sensor *sensor = sensor_of(sd);
    int ret = pm_runtime_resume_and_get(sd->dev);

    if (ret != 0)
        return ret;

    cci_multi_reg_write(sensor->map, table, ARRAY_SIZE(table), &ret);
    cci_write(sensor->map, CCI_REG16(0x97), v4l2_subdev_state_get_format(state, 0)->width, &ret);
    ret = ret ?: __v4l2_ctrl_handler_setup(&sensor->controls);

    if (cci_write(sensor->map, CCI_REG8(0xf2), PADS, &ret) != 0)
        pm_runtime_put(sd->dev);
    return ret;
}

static int disable_streams(struct v4l2_subdev *sd, struct v4l2_subdev_state *state, u32 pad, u64 mask)
{
    int ret = cci_write(sensor_of(sd)->map, CCI_REG8(0xf2), 0, NULL);

    pm_runtime_mark_last_busy(sd->dev);
    pm_runtime_put_autosuspend(sd->dev);
    return ret;
}

static int init_state(struct v4l2_subdev *sd, struct v4l2_subdev_state *state)
{
    *v4l2_subdev_state_get_format(state, 0) = (struct v4l2_mbus_framefmt){
        .width = 800,
        .height = 600,
        .code = CODE,
        .ycbcr_enc = V4L2_MAP_YCBCR_ENC_DEFAULT(V4L2_COLORSPACE_SRGB),
        .xfer_func = V4L2_MAP_XFER_FUNC_DEFAULT(V4L2_COLORSPACE_SRGB),
    };
    *v4l2_subdev_state_get_crop(state, 0) = (struct v4l2_rect){0, 0, 1600, 1200};
    return 0;
}

static int set_fmt(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
                   struct v4l2_subdev_format *call)
{
    init_state(sd, state);
    return v4l2_subdev_get_fmt(sd, state, call);
}

static int enum_mbus_code(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
                          struct v4l2_subdev_mbus_code_enum *entry)
{
    entry->code = CODE;
    return entry->index == 0 ? 0 : -EINVAL;
}

static int enum_frame_size(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
                           struct v4l2_subdev_frame_size_enum *entry)
{
    entry->min_width = entry->max_width = 800;
    entry->min_height = entry->max_height = 600;
    return entry->index == 0 ? 0 : -EINVAL;
}

static const struct v4l2_subdev_video_ops video_ops = {.s_stream = v4l2_subdev_s_stream_helper};
static const struct v4l2_subdev_pad_ops pad_ops = {
    .enum_mbus_code = enum_mbus_code,
    .enum_frame_size = enum_frame_size,
    .get_fmt = v4l2_subdev_get_fmt,
    .set_fmt = set_fmt,
    .enable_streams = enable_streams,
    .disable_streams = disable_streams,
};
static const struct v4l2_subdev_ops ops = {.video = &video_ops, .pad = &pad_ops};
static const struct v4l2_subdev_internal_ops internal_ops = {.init_state = init_state};

static int make_controls(struct sensor *sensor)
{
    struct v4l2_ctrl_handler *all = &sensor->controls;
    struct v4l2_fwnode_device_properties properties;

    v4l2_ctrl_handler_init(all, 6);
    sensor->mirror = v4l2_ctrl_new_std(all, &ctrl_ops, V4L2_CID_HFLIP, 0, 1, 1, 0);
    sensor->flip = v4l2_ctrl_new_std(all, &ctrl_ops, V4L2_CID_VFLIP, 0, 1, 1, 0);
    sensor->automatic = v4l2_ctrl_new_std_menu(all, &ctrl_ops, V4L2_CID_EXPOSURE_AUTO,
                                               V4L2_EXPOSURE_MANUAL, 0, V4L2_EXPOSURE_AUTO);
    sensor->exposure = v4l2_ctrl_new_std(all, &ctrl_ops, V4L2_CID_EXPOSURE, 1, 1484, 1, 600);
    sensor->blanking = v4l2_ctrl_new_std(all, &ctrl_ops, V4L2_CID_VBLANK, 0, 4000, 4, 284);

    struct v4l2_ctrl *link = v4l2_ctrl_new_int_menu(all, NULL, V4L2_CID_LINK_FREQ, 0, 0, frequencies);

    v4l2_fwnode_device_parse(sensor->sd.dev, &properties);
    if (v4l2_ctrl_new_fwnode_properties(all, &ctrl_ops, &properties) != 0)
        return all->error;

    link->flags |= V4L2_CTRL_FLAG_READ_ONLY;
    v4l2_ctrl_cluster(2, &sensor->mirror);
    v4l2_ctrl_auto_cluster(2, &sensor->automatic, V4L2_EXPOSURE_MANUAL, true);

    sensor->sd.ctrl_handler = all;
    sensor->sd.state_lock = all->lock;
    return 0;
}

static int probe(struct i2c_client *client)
{
    struct device *dev = &client->dev;
    struct v4l2_fwnode_endpoint endpoint = {.bus_type = BUS};
    struct fwnode_handle *node = fwnode_graph_get_next_endpoint(dev_fwnode(dev), NULL);
    struct sensor *sensor = devm_kzalloc(dev, sizeof(*sensor), GFP_KERNEL);
    u64 id;

    if (!sensor || v4l2_fwnode_endpoint_alloc_parse(node, &endpoint) != 0)
        return -EINVAL;
    if (BUS == V4L2_MBUS_CSI2_DPHY && endpoint.link_frequencies[0] != frequencies[0])
        return -EINVAL;

    v4l2_fwnode_endpoint_free(&endpoint);
    fwnode_handle_put(node);
    v4l2_i2c_subdev_init(&sensor->sd, client, &ops);
    sensor->sd.internal_ops = &internal_ops;

    /* It asks for no reset pin, so its board must tie that. */
    sensor->clock = devm_v4l2_sensor_clk_get(dev, NULL);
    sensor->pwdn = devm_gpiod_get_optional(dev, "powerdown", GPIOD_OUT_HIGH);
    sensor->map = devm_cci_regmap_init_i2c(client, 8);
    if (IS_ERR(sensor->map))
        return PTR_ERR(sensor->map);

    resume(dev);
    if (cci_read(sensor->map, CCI_REG16_LE(0xf0), &id, NULL) != 0 || id != 0x4521)
        return dev_err_probe(dev, -ENODEV, "wrong id\n");

    pm_runtime_set_active(dev);
    pm_runtime_get_noresume(dev);
    pm_runtime_enable(dev);
    pm_runtime_set_autosuspend_delay(dev, 1000);
    pm_runtime_use_autosuspend(dev);
    pm_runtime_put_autosuspend(dev);

    return make_controls(sensor) ?: v4l2_subdev_init_finalize(&sensor->sd) ?:
           v4l2_async_register_subdev_sensor(&sensor->sd);
}

static const struct dev_pm_ops pm_ops = {RUNTIME_PM_OPS(suspend, resume, NULL)};

static struct i2c_driver driver = {
    .driver = {.name = "gc2145", .pm = pm_ptr(&pm_ops)},
    .probe = probe,
};
module_i2c_driver(driver);

MODULE_AUTHOR("camboard");
MODULE_DESCRIPTION("A stand-in");
