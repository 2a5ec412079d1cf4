/*
 * How a sensor driver offers modes and controls to `camera`, `capture` and V4L2. The SDK has no
 * such call, so a driver that is also built for a real board keeps it under `#ifdef CAMBOARD`.
 */

#ifndef CAMBOARD_CAMERA_OFFER_H
#define CAMBOARD_CAMERA_OFFER_H

#include <stdint.h>

/* Of the rows with one size and format, the first has the default rate. */
struct rk_offered_mode {
    uint32_t width;
    uint32_t height;
    uint32_t pixelcode; /* MEDIA_BUS_FMT_* */
    uint32_t fps;       /* 0 if the driver does not know it */
    uintptr_t key;      /* For the driver's own use */
};

struct rk_offered_control {
    const char *name; /* May be NULL if `v4l2_id` is a standard one */
    int32_t min;
    int32_t max;
    int32_t initial;
    const char *const *menu; /* NULL, or a name for each value from 0 to `max` */
    const char *summary;     /* May be NULL */
    uint32_t v4l2_id;        /* 0, or the V4L2_CID_* whose values it takes */
    uintptr_t key;           /* For the driver's own use */
};

/* It is read at each use, so a driver may change it. Each function returns 0, or has failed. */
struct rk_camera_offer {
    const struct rk_offered_mode *modes;
    uint32_t mode_count;
    const struct rk_offered_control *controls;
    uint32_t control_count;

    /* Comes only while the camera is stopped. It must bring the camera's `info` up to date. */
    int (*set_mode)(const struct rk_offered_mode *mode);

    /* Comes at any time, with a value that is in range. */
    int (*set_control)(const struct rk_offered_control *control, int32_t value);

    /* May be NULL. `*value` holds the one that was set last, or the initial one. */
    int (*get_control)(const struct rk_offered_control *control, int32_t *value);
};

/* `camera` is the driver's `struct rk_camera_device`. */
void rk_camera_offer(void *camera, const struct rk_camera_offer *offer);

#endif
