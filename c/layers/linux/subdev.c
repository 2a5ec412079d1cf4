/* The helpers of V4L2's core that a subdev's driver calls. */

#include "glue.h"

struct v4l2_subdev *camboard_linux_subdev;

void v4l2_i2c_subdev_init(struct v4l2_subdev *sd, struct i2c_client *client,
                          const struct v4l2_subdev_ops *ops)
{
    sd->ops = ops;
    sd->dev = &client->dev;
    sd->dev_priv = client;

    i2c_set_clientdata(client, sd);
    snprintf(sd->name, sizeof(sd->name), "%s %s", client->dev.driver->name, dev_name(sd->dev));
}

int v4l2_async_register_subdev(struct v4l2_subdev *sd)
{
    camboard_linux_subdev = sd;
    return 0;
}

int media_entity_pads_init(struct media_entity *entity, u16 count, struct media_pad *pads)
{
    return 0;
}

int camboard_linux_init_state(struct v4l2_subdev *sd, struct v4l2_subdev_state *state)
{
    static struct mutex default_lock;
    const struct v4l2_subdev_internal_ops *ops = sd->internal_ops;

    *state = (struct v4l2_subdev_state){
        .pads = state,
        .lock = sd->state_lock ? sd->state_lock : &default_lock,
    };

    mutex_lock(state->lock);
    int code = ops && ops->init_state ? ops->init_state(sd, state)
                                      : v4l2_subdev_call(sd, pad, init_cfg, state);
    mutex_unlock(state->lock);

    return code == -ENOIOCTLCMD ? 0 : code;
}

int v4l2_subdev_init_finalize(struct v4l2_subdev *sd)
{
    static struct v4l2_subdev_state active;
    int code = camboard_linux_init_state(sd, &active);

    if (code == 0)
        sd->active_state = &active;
    return code;
}

struct v4l2_subdev_state *v4l2_subdev_lock_and_get_active_state(struct v4l2_subdev *sd)
{
    if (sd->active_state)
        mutex_lock(sd->active_state->lock);
    return sd->active_state;
}

void v4l2_subdev_unlock_state(struct v4l2_subdev_state *state)
{
    if (state)
        mutex_unlock(state->lock);
}

int v4l2_subdev_get_fmt(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
                        struct v4l2_subdev_format *format)
{
    format->format = state->try_fmt;
    return 0;
}

int v4l2_subdev_s_stream_helper(struct v4l2_subdev *sd, int on)
{
    struct v4l2_subdev_state *state = v4l2_subdev_lock_and_get_active_state(sd);
    int code = on ? v4l2_subdev_call(sd, pad, enable_streams, state, 0, 1)
                  : v4l2_subdev_call(sd, pad, disable_streams, state, 0, 1);

    v4l2_subdev_unlock_state(state);
    return code;
}
