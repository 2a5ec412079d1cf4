/* V4L2's control framework. A name with two underscores expects the handler's lock to be held. */

#ifndef CAMBOARD_LINUX_CONTROLS_H
#define CAMBOARD_LINUX_CONTROLS_H

struct v4l2_ctrl;

struct v4l2_ctrl_ops {
    int (*s_ctrl)(struct v4l2_ctrl *ctrl);
    int (*g_volatile_ctrl)(struct v4l2_ctrl *ctrl);
};

struct v4l2_ctrl_handler {
    int error;
    struct mutex *lock;

    /* The rest is the layer's. */
    struct mutex own_lock;
    struct v4l2_ctrl *first;
};

struct v4l2_ctrl {
    struct v4l2_ctrl_handler *handler;
    const struct v4l2_ctrl_ops *ops;
    u32 id;
    unsigned long flags;

    s64 minimum, maximum, default_value;
    u64 step;
    const char *const *qmenu;
    const s64 *qmenu_int;

    /* The value that is being set, and the one that holds so far. */
    s32 val;
    bool is_new;
    struct {
        s32 val;
    } cur;

    /* The rest is the layer's. */
    struct v4l2_ctrl *next;
    struct v4l2_ctrl *alone;
    struct v4l2_ctrl **cluster;
    unsigned int cluster_size;
    bool is_auto, has_volatiles;
    s32 manual_value;
    u64 skipped_items;
    s64 wide_value;
    struct rk_offered_control *offered;
};

int v4l2_ctrl_handler_init(struct v4l2_ctrl_handler *handler, unsigned int hint);
void v4l2_ctrl_handler_free(struct v4l2_ctrl_handler *handler);
int v4l2_ctrl_handler_setup(struct v4l2_ctrl_handler *handler);
int __v4l2_ctrl_handler_setup(struct v4l2_ctrl_handler *handler);

/* On a failure these give NULL, and set the handler's error. */

struct v4l2_ctrl *v4l2_ctrl_new_std(struct v4l2_ctrl_handler *handler,
                                    const struct v4l2_ctrl_ops *ops, u32 id, s64 least, s64 most,
                                    u64 step, s64 initial);

struct v4l2_ctrl *v4l2_ctrl_new_std_menu_items(struct v4l2_ctrl_handler *handler,
                                               const struct v4l2_ctrl_ops *ops, u32 id, u8 most,
                                               u64 skipped, u8 initial, const char *const *items);

struct v4l2_ctrl *v4l2_ctrl_new_int_menu(struct v4l2_ctrl_handler *handler,
                                         const struct v4l2_ctrl_ops *ops, u32 id, u8 most,
                                         u8 initial, const s64 *items);

#define v4l2_ctrl_new_std_menu(handler, ops, id, most, skipped, initial) \
    v4l2_ctrl_new_std_menu_items(handler, ops, id, most, skipped, initial, NULL)

/* `s_ctrl` is only ever called with the first of a cluster. */
void v4l2_ctrl_cluster(unsigned int count, struct v4l2_ctrl **controls);
void v4l2_ctrl_auto_cluster(unsigned int count, struct v4l2_ctrl **controls, u8 manual_value,
                            bool set_volatile);

int v4l2_ctrl_s_ctrl(struct v4l2_ctrl *ctrl, s32 value);
s32 v4l2_ctrl_g_ctrl(struct v4l2_ctrl *ctrl);
int __v4l2_ctrl_s_ctrl(struct v4l2_ctrl *ctrl, s32 value);
int __v4l2_ctrl_s_ctrl_int64(struct v4l2_ctrl *ctrl, s64 value);
int __v4l2_ctrl_modify_range(struct v4l2_ctrl *ctrl, s64 least, s64 most, u64 step, s64 initial);

#endif
