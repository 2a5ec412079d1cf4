/* V4L2's control framework, and the offer of a driver's controls to the board. */

#include "glue.h"

/* A cluster may have holes. */
#define FOR_EACH_MEMBER(member, master)                                              \
    for (struct v4l2_ctrl **slot = (master)->cluster, *member;                       \
         slot < (master)->cluster + (master)->cluster_size; slot++)                  \
        if ((member = *slot) != NULL)

/* Making controls */

int v4l2_ctrl_handler_init(struct v4l2_ctrl_handler *handler, unsigned int hint)
{
    *handler = (struct v4l2_ctrl_handler){ .lock = &handler->own_lock };
    return 0;
}

void v4l2_ctrl_handler_free(struct v4l2_ctrl_handler *handler)
{
    while (handler && handler->first) {
        struct v4l2_ctrl *ctrl = handler->first;

        handler->first = ctrl->next;
        free(ctrl);
    }
}

static bool is_range(s64 least, s64 most, u64 step, s64 initial)
{
    return step > 0 && least <= initial && initial <= most;
}

struct v4l2_ctrl *v4l2_ctrl_new_std(struct v4l2_ctrl_handler *handler,
                                    const struct v4l2_ctrl_ops *ops, u32 id, s64 least, s64 most,
                                    u64 step, s64 initial)
{
    if (handler->error == 0 && !is_range(least, most, step, initial))
        handler->error = -ERANGE;
    if (handler->error != 0)
        return NULL;

    struct v4l2_ctrl *ctrl = malloc(sizeof(*ctrl));

    if (!ctrl) {
        handler->error = -ENOMEM;
        return NULL;
    }

    *ctrl = (struct v4l2_ctrl){
        .handler = handler,
        .ops = ops,
        .id = id,
        .flags = id == V4L2_CID_PIXEL_RATE ? V4L2_CTRL_FLAG_READ_ONLY : 0,
        .minimum = least,
        .maximum = most,
        .default_value = initial,
        .step = step,
        .val = initial,
        .cur.val = initial,
        .wide_value = initial,
        .alone = ctrl,
        .cluster = &ctrl->alone,
        .cluster_size = 1,
    };

    struct v4l2_ctrl **end = &handler->first;

    while (*end)
        end = &(*end)->next;
    return *end = ctrl;
}

struct v4l2_ctrl *v4l2_ctrl_new_std_menu_items(struct v4l2_ctrl_handler *handler,
                                               const struct v4l2_ctrl_ops *ops, u32 id, u8 most,
                                               u64 skipped, u8 initial, const char *const *items)
{
    struct v4l2_ctrl *ctrl = v4l2_ctrl_new_std(handler, ops, id, 0, most, 1, initial);

    if (ctrl) {
        ctrl->qmenu = items;
        ctrl->skipped_items = skipped;
    }
    return ctrl;
}

struct v4l2_ctrl *v4l2_ctrl_new_int_menu(struct v4l2_ctrl_handler *handler,
                                         const struct v4l2_ctrl_ops *ops, u32 id, u8 most,
                                         u8 initial, const s64 *items)
{
    struct v4l2_ctrl *ctrl = v4l2_ctrl_new_std(handler, ops, id, 0, most, 1, initial);

    if (ctrl)
        ctrl->qmenu_int = items;
    return ctrl;
}

/* Clusters */

void v4l2_ctrl_cluster(unsigned int count, struct v4l2_ctrl **controls)
{
    if (WARN_ON(count == 0 || !controls[0]))
        return;

    for (unsigned i = 0; i < count; i++) {
        if (controls[i]) {
            controls[i]->cluster = controls;
            controls[i]->cluster_size = count;
        }
    }
}

static bool is_automatic(const struct v4l2_ctrl *master)
{
    return master->is_auto && master->cur.val != master->manual_value;
}

/* While the chip chooses, the other members are inactive, and perhaps read from the chip. */
static void update_flags(struct v4l2_ctrl *master)
{
    unsigned long flags =
        V4L2_CTRL_FLAG_INACTIVE | (master->has_volatiles ? V4L2_CTRL_FLAG_VOLATILE : 0);

    FOR_EACH_MEMBER(member, master) {
        if (member == master)
            continue;

        member->flags &= ~(V4L2_CTRL_FLAG_INACTIVE | V4L2_CTRL_FLAG_VOLATILE);
        if (is_automatic(master))
            member->flags |= flags;
    }
}

void v4l2_ctrl_auto_cluster(unsigned int count, struct v4l2_ctrl **controls, u8 manual_value,
                            bool set_volatile)
{
    struct v4l2_ctrl *master = controls[0];

    v4l2_ctrl_cluster(count, controls);
    if (!master)
        return;

    master->is_auto = true;
    master->has_volatiles = set_volatile;
    master->manual_value = manual_value;
    update_flags(master);
}

/* Values */

static void start_change(struct v4l2_ctrl *master, bool is_new)
{
    FOR_EACH_MEMBER(member, master) {
        member->val = member->cur.val;
        member->is_new = is_new;
    }
}

static int call_s_ctrl(struct v4l2_ctrl *master)
{
    return master->ops && master->ops->s_ctrl ? master->ops->s_ctrl(master) : 0;
}

static int call_g_volatile_ctrl(struct v4l2_ctrl *master)
{
    return master->ops && master->ops->g_volatile_ctrl ? master->ops->g_volatile_ctrl(master) : 0;
}

int __v4l2_ctrl_handler_setup(struct v4l2_ctrl_handler *handler)
{
    int code = 0;

    for (struct v4l2_ctrl *ctrl = handler ? handler->first : NULL; ctrl && code == 0; ctrl = ctrl->next) {
        if (ctrl != ctrl->cluster[0] || (ctrl->flags & V4L2_CTRL_FLAG_READ_ONLY))
            continue;

        start_change(ctrl, true);
        code = call_s_ctrl(ctrl);
    }
    return code;
}

int v4l2_ctrl_handler_setup(struct v4l2_ctrl_handler *handler)
{
    if (!handler)
        return 0;

    mutex_lock(handler->lock);
    int code = __v4l2_ctrl_handler_setup(handler);
    mutex_unlock(handler->lock);

    return code;
}

static s64 nearest_in_range(const struct v4l2_ctrl *ctrl, s64 value)
{
    u64 offset = clamp(value, ctrl->minimum, ctrl->maximum) - ctrl->minimum;
    s64 nearest = ctrl->minimum + (offset + ctrl->step / 2) / ctrl->step * ctrl->step;

    return nearest > ctrl->maximum ? nearest - ctrl->step : nearest;
}

/* Gives the cluster's new values to the driver, and keeps them if it takes them. */
static int commit(struct v4l2_ctrl *master)
{
    bool was_automatic = is_automatic(master);
    int code = call_s_ctrl(master);

    FOR_EACH_MEMBER(member, master) {
        if (code == 0)
            member->cur.val = member->val;
        else
            member->val = member->cur.val;
    }

    if (is_automatic(master) != was_automatic)
        update_flags(master);
    return code;
}

int __v4l2_ctrl_s_ctrl(struct v4l2_ctrl *ctrl, s32 value)
{
    struct v4l2_ctrl *master = ctrl->cluster[0];

    value = nearest_in_range(ctrl, value);
    if (value >= 0 && value < 64 && (ctrl->skipped_items >> value & 1))
        return -EINVAL;
    if (value == ctrl->cur.val || (ctrl->flags & V4L2_CTRL_FLAG_VOLATILE))
        return 0;

    start_change(master, false);

    /* Manual control starts from the values that the chip has chosen. */
    if (ctrl == master && master->has_volatiles && is_automatic(master) &&
        value == master->manual_value && call_g_volatile_ctrl(master) == 0) {
        FOR_EACH_MEMBER(member, master)
            member->is_new = true;
    }

    ctrl->val = value;
    ctrl->is_new = true;
    return commit(master);
}

int __v4l2_ctrl_s_ctrl_int64(struct v4l2_ctrl *ctrl, s64 value)
{
    value = nearest_in_range(ctrl, value);
    if (value == ctrl->wide_value)
        return 0;

    start_change(ctrl->cluster[0], false);
    ctrl->is_new = true;

    int code = commit(ctrl->cluster[0]);

    if (code == 0)
        ctrl->wide_value = value;
    return code;
}

int v4l2_ctrl_s_ctrl(struct v4l2_ctrl *ctrl, s32 value)
{
    mutex_lock(ctrl->handler->lock);
    int code = __v4l2_ctrl_s_ctrl(ctrl, value);
    mutex_unlock(ctrl->handler->lock);

    return code;
}

static int read_control(struct v4l2_ctrl *ctrl, s32 *value)
{
    int code = 0;

    mutex_lock(ctrl->handler->lock);
    start_change(ctrl->cluster[0], false);

    if (ctrl->flags & V4L2_CTRL_FLAG_VOLATILE)
        code = call_g_volatile_ctrl(ctrl->cluster[0]);
    *value = ctrl->val;

    start_change(ctrl->cluster[0], false);
    mutex_unlock(ctrl->handler->lock);
    return code;
}

s32 v4l2_ctrl_g_ctrl(struct v4l2_ctrl *ctrl)
{
    s32 value;

    read_control(ctrl, &value);
    return value;
}

static void update_offer(const struct v4l2_ctrl *ctrl)
{
    if (!ctrl->offered)
        return;

    ctrl->offered->min = ctrl->minimum;
    ctrl->offered->max = ctrl->maximum;
    ctrl->offered->initial = ctrl->default_value;
}

int __v4l2_ctrl_modify_range(struct v4l2_ctrl *ctrl, s64 least, s64 most, u64 step, s64 initial)
{
    if (!is_range(least, most, step, initial))
        return -ERANGE;

    ctrl->minimum = least;
    ctrl->maximum = most;
    ctrl->step = step;
    ctrl->default_value = initial;
    update_offer(ctrl);

    if (ctrl->id == V4L2_CID_PIXEL_RATE)
        return __v4l2_ctrl_s_ctrl_int64(ctrl, ctrl->wide_value);

    /* A volatile control is not written, but what is kept of it must stay in range. */
    if (ctrl->flags & V4L2_CTRL_FLAG_VOLATILE)
        ctrl->cur.val = nearest_in_range(ctrl, ctrl->cur.val);

    return __v4l2_ctrl_s_ctrl(ctrl, ctrl->cur.val);
}

/* The board's side */

void camboard_linux_offer_controls(struct v4l2_ctrl_handler *handler)
{
    for (struct v4l2_ctrl *ctrl = handler ? handler->first : NULL; ctrl; ctrl = ctrl->next) {
        if (ctrl->flags & V4L2_CTRL_FLAG_READ_ONLY)
            continue;

        ctrl->offered = camboard_add_control((struct rk_offered_control){
            .v4l2_id = ctrl->id,
            .menu = ctrl->qmenu,
            .key = (uintptr_t)ctrl,
        });
        update_offer(ctrl);
    }
}

int camboard_linux_set_control(const struct rk_offered_control *control, int32_t value)
{
    return v4l2_ctrl_s_ctrl((struct v4l2_ctrl *)control->key, value);
}

int camboard_linux_get_control(const struct rk_offered_control *control, int32_t *value)
{
    return read_control((struct v4l2_ctrl *)control->key, value);
}
