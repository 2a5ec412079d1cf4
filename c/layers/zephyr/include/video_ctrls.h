/* A driver's controls. It takes the place of the header beside Zephyr's drivers. */

#ifndef CAMBOARD_VIDEO_CTRLS_H
#define CAMBOARD_VIDEO_CTRLS_H

#include <zephyr/device.h>
#include <zephyr/drivers/video-controls.h>

#define VIDEO_CTRL_FLAG_READ_ONLY BIT(0)
#define VIDEO_CTRL_FLAG_WRITE_ONLY BIT(1)
#define VIDEO_CTRL_FLAG_VOLATILE BIT(2)
#define VIDEO_CTRL_FLAG_INACTIVE BIT(3)
#define VIDEO_CTRL_FLAG_UPDATE BIT(4)

struct video_ctrl {
    /* The cluster's first control, which alone has the three members after this. */
    struct video_ctrl *cluster;
    uint8_t cluster_sz;
    bool is_auto;
    bool has_volatiles;

    uint32_t id;
    unsigned long flags;
    struct video_ctrl_range range;
    union {
        int32_t val;
        int64_t val64;
    };
    const char *const *menu;
    const int64_t *int_menu;
};

int video_init_ctrl(struct video_ctrl *ctrl, const struct device *dev, uint32_t id,
                    struct video_ctrl_range range);

/* `menu` ends in NULL, or is NULL for the control's standard one. */
int video_init_menu_ctrl(struct video_ctrl *ctrl, const struct device *dev, uint32_t id,
                         uint8_t def, const char *const menu[]);
int video_init_int_menu_ctrl(struct video_ctrl *ctrl, const struct device *dev, uint32_t id,
                             uint8_t def, const int64_t menu[], size_t count);

/* Each joins `count` neighbouring structs. The driver is then called with the id of the first. */
int video_cluster_ctrl(struct video_ctrl *first, uint8_t count);
int video_auto_cluster_ctrl(struct video_ctrl *first, uint8_t count, bool set_volatile);

#endif
