/* The video API, as far as a sensor has a part in it. */

#ifndef CAMBOARD_ZEPHYR_DRIVERS_VIDEO_H
#define CAMBOARD_ZEPHYR_DRIVERS_VIDEO_H

#include <zephyr/device.h>
#include <zephyr/drivers/video-controls.h>
#include <zephyr/drivers/video-formats.h>
#include <zephyr/version.h>

enum video_buf_type {
    VIDEO_BUF_TYPE_INPUT,
    VIDEO_BUF_TYPE_OUTPUT,
};

/* Drivers compare it with memcmp, so it has no padding. */
struct video_format {
#if !CAMBOARD_ZEPHYR_HAS_ENDPOINTS
    enum video_buf_type type;
#endif
    uint32_t pixelformat;
    uint32_t width;
    uint32_t height;
    uint32_t pitch;
    uint32_t size;
};

struct video_format_cap {
    uint32_t pixelformat; /* 0 ends a list */
    uint32_t width_min;
    uint32_t width_max;
    uint32_t height_min;
    uint32_t height_max;
    uint16_t width_step;
    uint16_t height_step;
};

#define LINE_COUNT_HEIGHT (-1)

struct video_caps {
    enum video_buf_type type;
    const struct video_format_cap *format_caps;
    uint8_t min_vbuf_count;
    int16_t min_line_count;
    int16_t max_line_count;
    size_t buf_align;
};

/* The time from one frame to the next, in seconds. */
struct video_frmival {
    uint32_t numerator;
    uint32_t denominator;
};

enum video_frmival_type {
    VIDEO_FRMIVAL_TYPE_DISCRETE = 1,
    VIDEO_FRMIVAL_TYPE_STEPWISE,
};

struct video_frmival_stepwise {
    struct video_frmival min;
    struct video_frmival max;
    struct video_frmival step;
};

struct video_frmival_enum {
    uint32_t index;
    const struct video_format *format;
    enum video_frmival_type type;
    union {
        struct video_frmival discrete;
        struct video_frmival_stepwise stepwise;
    };
};

struct video_rect {
    uint32_t left;
    uint32_t top;
    uint32_t width;
    uint32_t height;
};

enum video_selection_target {
    VIDEO_SEL_TGT_CROP,
    VIDEO_SEL_TGT_CROP_BOUND,
    VIDEO_SEL_TGT_NATIVE_SIZE,
    VIDEO_SEL_TGT_COMPOSE,
    VIDEO_SEL_TGT_COMPOSE_BOUND,
};

struct video_selection {
    enum video_buf_type type;
    enum video_selection_target target;
    struct video_rect rect;
};

/* What most calls begin with: the device, and in the older API an endpoint. */
#if CAMBOARD_ZEPHYR_HAS_ENDPOINTS
enum video_endpoint_id {
    VIDEO_EP_NONE = -1,
    VIDEO_EP_ALL = -2,
    VIDEO_EP_ANY = VIDEO_EP_ALL,
    VIDEO_EP_IN = -3,
    VIDEO_EP_OUT = -4,
};

#define CAMBOARD_VIDEO_PARAMS const struct device *dev, enum video_endpoint_id ep
#define CAMBOARD_VIDEO_ARGS dev, ep
#else
#define CAMBOARD_VIDEO_PARAMS const struct device *dev
#define CAMBOARD_VIDEO_ARGS dev
#endif

struct video_driver_api {
    int (*set_format)(CAMBOARD_VIDEO_PARAMS, struct video_format *format);
    int (*get_format)(CAMBOARD_VIDEO_PARAMS, struct video_format *format);
    int (*get_caps)(CAMBOARD_VIDEO_PARAMS, struct video_caps *caps);

#if CAMBOARD_ZEPHYR_HAS_ENDPOINTS
    int (*stream_start)(const struct device *dev);
    int (*stream_stop)(const struct device *dev);
    int (*set_stream)(const struct device *dev, bool enable);
#else
    int (*set_stream)(const struct device *dev, bool enable, enum video_buf_type type);
#endif

#if CAMBOARD_ZEPHYR_HAS_CTRLS
    int (*set_ctrl)(const struct device *dev, uint32_t id);
    int (*get_volatile_ctrl)(const struct device *dev, uint32_t id);
#else
    /* The value to set is cast to the pointer. The value to get is stored through it. */
    int (*set_ctrl)(const struct device *dev, unsigned int id, void *value);
    int (*get_ctrl)(const struct device *dev, unsigned int id, void *value);
#endif

    int (*set_frmival)(CAMBOARD_VIDEO_PARAMS, struct video_frmival *interval);
    int (*get_frmival)(CAMBOARD_VIDEO_PARAMS, struct video_frmival *interval);
    int (*enum_frmival)(CAMBOARD_VIDEO_PARAMS, struct video_frmival_enum *entry);

    int (*set_selection)(const struct device *dev, struct video_selection *selection);
    int (*get_selection)(const struct device *dev, struct video_selection *selection);
};

/* Each calls the driver, or returns -ENOSYS if that lacks the operation. */
int video_set_format(CAMBOARD_VIDEO_PARAMS, struct video_format *format);
int video_get_format(CAMBOARD_VIDEO_PARAMS, struct video_format *format);
int video_get_caps(CAMBOARD_VIDEO_PARAMS, struct video_caps *caps);
int video_set_frmival(CAMBOARD_VIDEO_PARAMS, struct video_frmival *interval);
int video_get_frmival(CAMBOARD_VIDEO_PARAMS, struct video_frmival *interval);
int video_enum_frmival(CAMBOARD_VIDEO_PARAMS, struct video_frmival_enum *entry);
int video_set_selection(const struct device *dev, struct video_selection *selection);
int video_get_selection(const struct device *dev, struct video_selection *selection);

#if CAMBOARD_ZEPHYR_HAS_CTRLS
int video_set_ctrl(const struct device *dev, struct video_control *control);
int video_get_ctrl(const struct device *dev, struct video_control *control);
#endif

/* 0 for a format that is compressed or unknown. */
unsigned int video_bits_per_pixel(uint32_t pixelformat);
#define video_pix_fmt_bpp(pixelformat) (video_bits_per_pixel(pixelformat) / BITS_PER_BYTE)

/* Fills in `pitch` and `size`. */
int video_estimate_fmt_size(struct video_format *format);

/* Finds the first entry that holds the format, or returns -ENOENT. */
int video_format_caps_index(const struct video_format_cap *caps, const struct video_format *format,
                            size_t *index);

uint64_t video_frmival_nsec(const struct video_frmival *interval);
void video_closest_frmival_stepwise(const struct video_frmival_stepwise *range,
                                    const struct video_frmival *wanted,
                                    struct video_frmival *match);

/* Replaces `match->discrete` with the nearest that the driver lists, and sets `match->index`. */
int video_closest_frmival(CAMBOARD_VIDEO_PARAMS, struct video_frmival_enum *match);

#endif
