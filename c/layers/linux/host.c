/* Does for the driver what Linux's I2C core and a bridge driver do: probe, power and stream. */

#include "glue.h"

#define sd camboard_linux_subdev

/* Its address is NULL if the source has no entry. */
#pragma weak camboard_linux_init_module

static struct i2c_driver *driver;
static struct i2c_adapter adapter = { .name = "i2c0" };
static struct i2c_client client;
static bool is_streaming;

int i2c_add_driver(struct i2c_driver *added)
{
    driver = added;
    return 0;
}

static int call_probe(void)
{
    client = (struct i2c_client){
        .addr = camboard_chip_address(),
        .adapter = &adapter,
        .dev = { .of_node = camboard_linux_node(), .driver = &driver->driver },
    };
    adapter.dev.driver = &driver->driver;
    strscpy(client.name, camboard_chip_name(), sizeof(client.name));

    sd = NULL;
    camboard_linux_reset_power();
    camboard_linux_reset_runtime_pm();

    if (driver->probe_new)
        return driver->probe_new(&client);

    return driver->probe(&client, driver->id_table);
}

static int probe(void)
{
    int code = camboard_linux_init_module ? camboard_linux_init_module() : 0;

    if (code != 0)
        return code;

    if (!driver || !(driver->probe || driver->probe_new)) {
        camboard_log_error("the source has no I2C driver with a probe: it needs a module_i2c_driver");
        return -ENODEV;
    }

    code = call_probe();
    if (code == 0 && !sd) {
        camboard_log_error("the probe has succeeded, but has not called v4l2_async_register_subdev");
        code = -ENODEV;
    }
    if (code == 0)
        code = camboard_linux_offer_modes();

    if (code != 0) {
        camboard_linux_release_resources();
        return code;
    }

    if (camboard_linux_is_mipi())
        camboard_log_error("the driver takes only MIPI CSI-2: it can be traced, but VICAP gets no picture");

    camboard_linux_offer_controls(sd->ctrl_handler);
    return 0;
}

/* An operation that the driver does not have is no failure. */
static int if_present(int code)
{
    return code == -ENOIOCTLCMD ? 0 : code;
}

static int start(void)
{
    int code = v4l2_subdev_call(sd, core, s_power, 1);

    /* A driver with that operation may write its format only while the chip has power. */
    if (code == 0)
        code = camboard_linux_set_mode_again();
    else if (code != -ENOIOCTLCMD)
        return code;

    if (if_present(code) == 0)
        code = if_present(v4l2_subdev_call(sd, video, s_stream, 1));
    if (code != 0)
        (void)v4l2_subdev_call(sd, core, s_power, 0);

    return code;
}

static int stop(void)
{
    int stream_code = if_present(v4l2_subdev_call(sd, video, s_stream, 0));
    int power_code = if_present(v4l2_subdev_call(sd, core, s_power, 0));

    return stream_code != 0 ? stream_code : power_code;
}

static int set_stream(bool on)
{
    int code = on ? start() : stop();

    is_streaming = on && code == 0;
    return code;
}

/* A bridge powers the chip while its node is open, and a driver may reach it for any control. */
static int power_for_control(int on)
{
    return is_streaming ? 0 : if_present(v4l2_subdev_call(sd, core, s_power, on));
}

static int set_control(const struct rk_offered_control *control, int32_t value)
{
    int code = power_for_control(1);

    if (code != 0)
        return code;

    code = camboard_linux_set_control(control, value);
    power_for_control(0);
    return code;
}

static int get_control(const struct rk_offered_control *control, int32_t *value)
{
    const struct v4l2_ctrl *ctrl = (const struct v4l2_ctrl *)control->key;

    if (!(ctrl->flags & V4L2_CTRL_FLAG_VOLATILE))
        return camboard_linux_get_control(control, value);

    int code = power_for_control(1);

    if (code != 0)
        return code;

    code = camboard_linux_get_control(control, value);
    power_for_control(0);
    return code;
}

const struct camboard_layer camboard_layer = {
    .probe = probe,
    .set_mode = camboard_linux_set_mode,
    .set_stream = set_stream,
    .set_control = set_control,
    .get_control = get_control,
};
