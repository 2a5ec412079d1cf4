/* Zephyr's control framework, and the controls that the board is offered. */

#include <video_ctrls.h>

#include "glue.h"

static const struct device *sensor;

static bool is_read_only(uint32_t id)
{
    return id == VIDEO_CID_PIXEL_RATE || id == VIDEO_CID_LINK_FREQ;
}

#if CAMBOARD_ZEPHYR_HAS_CTRLS

#define MAX_CTRLS 64

static struct video_ctrl *ctrls[MAX_CTRLS];
static unsigned ctrl_count;

static bool is_64_bit(uint32_t id)
{
    return id == VIDEO_CID_PIXEL_RATE;
}

static const char *const *standard_menu(uint32_t id)
{
    static const char *const mains[] = { "Disabled", "50 Hz", "60 Hz", "Auto", NULL };
    static const char *const exposure[] = { "Auto", "Manual", "Shutter", "Aperture", NULL };

    if (id == VIDEO_CID_POWER_LINE_FREQUENCY)
        return mains;
    return id == VIDEO_CID_EXPOSURE_AUTO ? exposure : NULL;
}

static bool is_valid(uint32_t id, struct video_ctrl_range range)
{
    if (is_64_bit(id))
        return range.step64 > 0 && IN_RANGE(range.def64, range.min64, range.max64);

    bool is_menu = id == VIDEO_CID_TEST_PATTERN || standard_menu(id);

    return (range.step > 0 || is_menu) && IN_RANGE(range.def, range.min, range.max);
}

static struct video_ctrl *find_ctrl(uint32_t id)
{
    for (unsigned i = 0; i < ctrl_count; i++) {
        if (ctrls[i]->id == id)
            return ctrls[i];
    }
    return NULL;
}

/* The default is only stored: it is for the driver's tables to put the chip in that state. */
int video_init_ctrl(struct video_ctrl *ctrl, const struct device *dev, uint32_t id,
                    struct video_ctrl_range range)
{
    if (!is_valid(id, range)) {
        camboard_log_error("control 0x%x needs min <= def <= max, and a step above 0", id);
        return -ERANGE;
    }
    if (ctrl_count == MAX_CTRLS) {
        camboard_log_error("the driver has over %d controls", MAX_CTRLS);
        return -ENOMEM;
    }

    *ctrl = (struct video_ctrl){
        .id = id,
        .flags = is_read_only(id) ? VIDEO_CTRL_FLAG_READ_ONLY : 0,
        .range = range,
        .val64 = is_64_bit(id) ? range.def64 : range.def,
    };
    ctrls[ctrl_count++] = ctrl;
    return 0;
}

static struct video_ctrl_range menu_range(size_t count, uint8_t def)
{
    return (struct video_ctrl_range){ .min = 0, .max = count - 1, .step = 1, .def = def };
}

int video_init_menu_ctrl(struct video_ctrl *ctrl, const struct device *dev, uint32_t id,
                         uint8_t def, const char *const menu[])
{
    const char *const *names = menu ? menu : standard_menu(id);
    size_t count = 0;

    if (!names) {
        camboard_log_error("control 0x%x has no standard menu, so it needs one of its own", id);
        return -EINVAL;
    }

    while (names[count])
        count++;

    int code = video_init_ctrl(ctrl, dev, id, menu_range(count, def));

    ctrl->menu = names;
    return code;
}

int video_init_int_menu_ctrl(struct video_ctrl *ctrl, const struct device *dev, uint32_t id,
                             uint8_t def, const int64_t menu[], size_t count)
{
    int code = menu ? video_init_ctrl(ctrl, dev, id, menu_range(count, def)) : -EINVAL;

    ctrl->int_menu = menu;
    return code;
}

/* Clusters */

static bool is_manual(const struct video_ctrl *first)
{
    return first->val == (first->id == VIDEO_CID_EXPOSURE_AUTO ? VIDEO_EXPOSURE_MANUAL : 0);
}

/* While the chip chooses the values of a cluster, they cannot be set. */
static void update_flags(struct video_ctrl *first)
{
    unsigned long flags =
        VIDEO_CTRL_FLAG_INACTIVE | (first->has_volatiles ? VIDEO_CTRL_FLAG_VOLATILE : 0);

    for (unsigned i = 1; i < first->cluster_sz; i++)
        first[i].flags = is_manual(first) ? first[i].flags & ~flags : first[i].flags | flags;
}

int video_cluster_ctrl(struct video_ctrl *first, uint8_t count)
{
    if (count == 0)
        return -EINVAL;

    for (unsigned i = 0; i < count; i++)
        first[i].cluster = first;

    first->cluster_sz = count;
    return 0;
}

int video_auto_cluster_ctrl(struct video_ctrl *first, uint8_t count, bool set_volatile)
{
    int code = video_cluster_ctrl(first, count);

    if (code != 0)
        return code;

    first->is_auto = true;
    first->has_volatiles = set_volatile;
    update_flags(first);
    return 0;
}

/* Setting and getting */

static uint32_t id_for_driver(const struct video_ctrl *ctrl)
{
    return ctrl->cluster ? ctrl->cluster->id : ctrl->id;
}

static int read_volatile(const struct device *dev, const struct video_ctrl *ctrl)
{
    if (api_of(dev)->get_volatile_ctrl)
        return api_of(dev)->get_volatile_ctrl(dev, id_for_driver(ctrl));

    camboard_log_error("control 0x%x is volatile, but the driver has no get_volatile_ctrl", ctrl->id);
    return -ENOSYS;
}

static int apply(const struct device *dev, struct video_ctrl *ctrl)
{
    int code = 0;

    /* The manual values start from those that the chip has chosen. */
    if (ctrl->is_auto && ctrl->has_volatiles && is_manual(ctrl))
        code = read_volatile(dev, ctrl);

    if (code == 0 && api_of(dev)->set_ctrl)
        code = api_of(dev)->set_ctrl(dev, id_for_driver(ctrl));
    return code;
}

int video_set_ctrl(const struct device *dev, struct video_control *control)
{
    struct video_ctrl *ctrl = find_ctrl(control->id);

    if (!ctrl)
        return -ENOTSUP;
    if (ctrl->flags & (VIDEO_CTRL_FLAG_READ_ONLY | VIDEO_CTRL_FLAG_INACTIVE))
        return -EACCES;
    if (!IN_RANGE(control->val, ctrl->range.min, ctrl->range.max))
        return -EINVAL;
    if (control->val == ctrl->val)
        return 0;

    int32_t old = ctrl->val;

    ctrl->val = control->val;

    int code = apply(dev, ctrl);

    if (code != 0)
        ctrl->val = old;
    else if (ctrl->is_auto)
        update_flags(ctrl);
    return code;
}

int video_get_ctrl(const struct device *dev, struct video_control *control)
{
    struct video_ctrl *ctrl = find_ctrl(control->id);

    if (!ctrl)
        return -ENOTSUP;
    if (ctrl->flags & VIDEO_CTRL_FLAG_WRITE_ONLY)
        return -EACCES;

    int code = ctrl->flags & VIDEO_CTRL_FLAG_VOLATILE ? read_volatile(dev, ctrl) : 0;

    control->val64 = is_64_bit(ctrl->id) ? ctrl->val64 : ctrl->val;
    return code;
}

/* The offer */

void camboard_zephyr_forget_controls(void)
{
    ctrl_count = 0;
}

void camboard_zephyr_offer_controls(const struct device *dev)
{
    sensor = dev;

    for (unsigned i = 0; i < ctrl_count; i++) {
        const struct video_ctrl *ctrl = ctrls[i];

        if (ctrl->flags & VIDEO_CTRL_FLAG_READ_ONLY)
            continue;

        camboard_add_control((struct rk_offered_control){
            .min = ctrl->range.min,
            .max = ctrl->range.max,
            .initial = ctrl->range.def,
            .menu = ctrl->menu,
            .v4l2_id = ctrl->id,
        });
    }
}

int camboard_zephyr_set_control(const struct rk_offered_control *offered, int32_t value)
{
    struct video_control control = { .id = offered->v4l2_id, .val = value };

    if (find_ctrl(control.id)->flags & VIDEO_CTRL_FLAG_INACTIVE)
        camboard_log_error("the control is inactive while its automatic control is on");

    return video_set_ctrl(sensor, &control);
}

int camboard_zephyr_get_control(const struct rk_offered_control *offered, int32_t *value)
{
    struct video_control control = { .id = offered->v4l2_id };

    if (find_ctrl(control.id)->flags & VIDEO_CTRL_FLAG_WRITE_ONLY)
        return 0;

    int code = video_get_ctrl(sensor, &control);

    *value = control.val;
    return code;
}

#else

/* The older API cannot list a driver's controls, so the build passes those that its source names. */
#ifndef CAMBOARD_ZEPHYR_CIDS
#define CAMBOARD_ZEPHYR_CIDS 0
#endif

static const uint32_t ids[] = { CAMBOARD_ZEPHYR_CIDS };

static struct rk_offered_control describe(uint32_t id)
{
    switch (id) {
    case VIDEO_CID_HFLIP:
    case VIDEO_CID_VFLIP:
    case VIDEO_CID_AUTOGAIN:
    case VIDEO_CID_AUTO_WHITE_BALANCE:
        return (struct rk_offered_control){ .max = 1, .v4l2_id = id };

    case VIDEO_CID_POWER_LINE_FREQUENCY:
        return (struct rk_offered_control){ .max = 3, .v4l2_id = id };

    default:
        return (struct rk_offered_control){
            .min = -UINT16_MAX,
            .max = UINT16_MAX,
            .summary = "this API tells neither the range nor the default",
            .v4l2_id = id,
        };
    }
}

/* A control may have two names. */
static bool is_repeated(size_t index)
{
    for (size_t i = 0; i < index; i++) {
        if (ids[i] == ids[index])
            return true;
    }
    return false;
}

void camboard_zephyr_forget_controls(void)
{
}

void camboard_zephyr_offer_controls(const struct device *dev)
{
    sensor = dev;

    ARRAY_FOR_EACH(ids, i) {
        if (api_of(dev)->set_ctrl && ids[i] != 0 && !is_read_only(ids[i]) && !is_repeated(i))
            camboard_add_control(describe(ids[i]));
    }
}

int camboard_zephyr_set_control(const struct rk_offered_control *offered, int32_t value)
{
    return api_of(sensor)->set_ctrl(sensor, offered->v4l2_id, INT_TO_POINTER(value));
}

/* Most drivers can read few of their controls, or none. The value that was set then stands. */
int camboard_zephyr_get_control(const struct rk_offered_control *offered, int32_t *value)
{
    const struct video_driver_api *api = api_of(sensor);
    int64_t read = 0;

    if (api->get_ctrl && api->get_ctrl(sensor, offered->v4l2_id, &read) == 0)
        *value = read;
    return 0;
}

#endif
