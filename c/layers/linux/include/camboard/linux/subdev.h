/* A V4L2 subdev: its operations, their arguments, and its state. */

#ifndef CAMBOARD_LINUX_SUBDEV_H
#define CAMBOARD_LINUX_SUBDEV_H

struct v4l2_fract {
    u32 numerator, denominator;
};

struct v4l2_rect {
    s32 left, top;
    u32 width, height;
};

struct v4l2_mbus_framefmt {
    u32 width, height, code, field, colorspace;
    u16 ycbcr_enc, quantization, xfer_func;
};

struct v4l2_subdev_format {
    u32 which, pad;
    struct v4l2_mbus_framefmt format;
};

struct v4l2_subdev_mbus_code_enum {
    u32 pad, index, code, which;
};

struct v4l2_subdev_frame_size_enum {
    u32 index, pad, code;
    u32 min_width, max_width, min_height, max_height;
    u32 which;
};

struct v4l2_subdev_frame_interval {
    u32 pad, which;
    struct v4l2_fract interval;
};

struct v4l2_subdev_frame_interval_enum {
    u32 index, pad, code, width, height;
    struct v4l2_fract interval;
    u32 which;
};

struct v4l2_subdev_selection {
    u32 which, pad, target, flags;
    struct v4l2_rect r;
};

struct camboard_linux_bus {
    struct {
        unsigned int flags;
        unsigned char bus_width, data_shift;
    } parallel;
    struct {
        unsigned int flags;
        unsigned char num_data_lanes;
    } mipi_csi2;
};

struct v4l2_mbus_config {
    enum v4l2_mbus_type type;
    unsigned int flags;
    struct camboard_linux_bus bus;
};

/* A sensor has one pad, so the state is also its own pad config, which older kernels pass instead. */
#define v4l2_subdev_pad_config v4l2_subdev_state

struct v4l2_subdev_state {
    struct v4l2_subdev_state *pads;
    struct v4l2_mbus_framefmt try_fmt;
    struct v4l2_rect try_crop;
    struct mutex *lock;
};

struct v4l2_subdev_fh {
    struct v4l2_subdev_state *state, *pad;
};

struct v4l2_subdev;

struct v4l2_subdev_core_ops {
    int (*s_power)(struct v4l2_subdev *sd, int on);

    /* The layer never calls the rest. */
    int (*init)(struct v4l2_subdev *sd, u32 value);
    int (*reset)(struct v4l2_subdev *sd, u32 value);
    long (*ioctl)(struct v4l2_subdev *sd, unsigned int cmd, void *arg);
    const void *log_status, *subscribe_event, *unsubscribe_event;
};

#define v4l2_ctrl_subdev_log_status NULL
#define v4l2_ctrl_subdev_subscribe_event NULL
#define v4l2_event_subdev_unsubscribe NULL

struct v4l2_subdev_video_ops {
    int (*s_stream)(struct v4l2_subdev *sd, int on);
    int (*g_frame_interval)(struct v4l2_subdev *sd, struct v4l2_subdev_frame_interval *interval);
    int (*s_frame_interval)(struct v4l2_subdev *sd, struct v4l2_subdev_frame_interval *interval);
    int (*g_mbus_config)(struct v4l2_subdev *sd, struct v4l2_mbus_config *config);
};

#define CAMBOARD_PAD_OP(name, ...) \
    int (*name)(struct v4l2_subdev *sd, struct v4l2_subdev_state *state, ##__VA_ARGS__)

struct v4l2_subdev_pad_ops {
    CAMBOARD_PAD_OP(init_cfg);
    CAMBOARD_PAD_OP(get_fmt, struct v4l2_subdev_format *format);
    CAMBOARD_PAD_OP(set_fmt, struct v4l2_subdev_format *format);
    CAMBOARD_PAD_OP(enum_mbus_code, struct v4l2_subdev_mbus_code_enum *code);
    CAMBOARD_PAD_OP(enum_frame_size, struct v4l2_subdev_frame_size_enum *size);
    CAMBOARD_PAD_OP(enum_frame_interval, struct v4l2_subdev_frame_interval_enum *interval);
    CAMBOARD_PAD_OP(get_frame_interval, struct v4l2_subdev_frame_interval *interval);
    CAMBOARD_PAD_OP(set_frame_interval, struct v4l2_subdev_frame_interval *interval);
    CAMBOARD_PAD_OP(get_selection, struct v4l2_subdev_selection *selection);
    CAMBOARD_PAD_OP(set_selection, struct v4l2_subdev_selection *selection);
    CAMBOARD_PAD_OP(enable_streams, u32 pad, u64 mask);
    CAMBOARD_PAD_OP(disable_streams, u32 pad, u64 mask);

    int (*get_mbus_config)(struct v4l2_subdev *sd, unsigned int pad, struct v4l2_mbus_config *config);
};

struct v4l2_subdev_ops {
    const struct v4l2_subdev_core_ops *core;
    const struct v4l2_subdev_video_ops *video;
    const struct v4l2_subdev_pad_ops *pad;
};

struct v4l2_subdev_internal_ops {
    CAMBOARD_PAD_OP(init_state);
    int (*open)(struct v4l2_subdev *sd, struct v4l2_subdev_fh *handle);
};

struct media_pad {
    unsigned long flags;
};

struct media_entity {
    u32 function, type;
};

struct v4l2_subdev {
    struct media_entity entity;
    u32 flags;
    char name[52];
    struct device *dev;
    const struct v4l2_subdev_ops *ops;
    const struct v4l2_subdev_internal_ops *internal_ops;
    struct v4l2_ctrl_handler *ctrl_handler;
    struct mutex *state_lock;
    struct v4l2_subdev_state *active_state;
    void *dev_priv;
};

/* An operation that the driver lacks gives -ENOIOCTLCMD. */
#define v4l2_subdev_call(sd, group, name, ...)                \
    ((sd)->ops->group && (sd)->ops->group->name               \
         ? (sd)->ops->group->name(sd, ##__VA_ARGS__)          \
         : -ENOIOCTLCMD)

void v4l2_i2c_subdev_init(struct v4l2_subdev *sd, struct i2c_client *client,
                          const struct v4l2_subdev_ops *ops);

#define v4l2_get_subdevdata(sd) ((void *)(sd)->dev_priv)

/* Hands the subdev to the layer. */
int v4l2_async_register_subdev(struct v4l2_subdev *sd);

#define v4l2_async_register_subdev_sensor v4l2_async_register_subdev
#define v4l2_async_register_subdev_sensor_common v4l2_async_register_subdev

int media_entity_pads_init(struct media_entity *entity, u16 count, struct media_pad *pads);

#define media_entity_init(entity, count, pads, links) media_entity_pads_init(entity, count, pads)
#define media_entity_cleanup(entity) ((void)(entity))
#define v4l2_subdev_cleanup(sd) ((void)(sd))
#define v4l2_async_unregister_subdev(sd) ((void)(sd))
#define v4l2_device_unregister_subdev(sd) ((void)(sd))

/* The state */

#define v4l2_subdev_state_get_format(state, pad) (&(state)->try_fmt)
#define v4l2_subdev_state_get_crop(state, pad) (&(state)->try_crop)
#define v4l2_subdev_get_try_format(sd, state, pad) v4l2_subdev_state_get_format(state, pad)
#define v4l2_subdev_get_try_crop(sd, state, pad) v4l2_subdev_state_get_crop(state, pad)
#define v4l2_subdev_get_pad_format v4l2_subdev_get_try_format
#define v4l2_subdev_get_pad_crop v4l2_subdev_get_try_crop

int v4l2_subdev_init_finalize(struct v4l2_subdev *sd);
struct v4l2_subdev_state *v4l2_subdev_lock_and_get_active_state(struct v4l2_subdev *sd);
void v4l2_subdev_unlock_state(struct v4l2_subdev_state *state);

#define v4l2_subdev_get_locked_active_state(sd) ((sd)->active_state)

/* For a driver to use as its operations. */
int v4l2_subdev_get_fmt(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
                        struct v4l2_subdev_format *format);
int v4l2_subdev_s_stream_helper(struct v4l2_subdev *sd, int on);

/* The entry that differs least in width plus height: the first exact one, or the last of equals. */
#define v4l2_find_nearest_size(array, count, width_member, height_member, wanted_width, wanted_height) \
    ({                                                                                  \
        __typeof__(&(array)[0]) camboard_best = NULL;                                   \
        u32 camboard_least = UINT_MAX;                                                  \
                                                                                        \
        for (size_t camboard_i = 0; camboard_i < (count) && camboard_least > 0; camboard_i++) { \
            u32 camboard_error = abs((array)[camboard_i].width_member - (wanted_width)) + \
                                 abs((array)[camboard_i].height_member - (wanted_height)); \
                                                                                        \
            if (camboard_error <= camboard_least) {                                     \
                camboard_best = &(array)[camboard_i];                                   \
                camboard_least = camboard_error;                                        \
            }                                                                           \
        }                                                                               \
        camboard_best;                                                                  \
    })

#endif
