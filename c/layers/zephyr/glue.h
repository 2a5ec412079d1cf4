/* What the files of the Zephyr layer need of each other. */

#ifndef CAMBOARD_ZEPHYR_GLUE_H
#define CAMBOARD_ZEPHYR_GLUE_H

#include <camboard/layer.h>
#include <zephyr/drivers/video.h>

/* hardware.c: starts MCLK, and ties the pins that the driver does not have. */
int camboard_zephyr_power_up(void);

/* Says so if the driver has left the chip in reset, as it does when it expects the other sense. */
void camboard_zephyr_explain_reset(void);

/* video.c: the MEDIA_BUS_FMT_* of a fourcc, or 0 if the parallel bus has none for it. */
uint32_t camboard_zephyr_pixelcode(uint32_t pixelformat);
uint32_t camboard_zephyr_pixelformat(uint32_t pixelcode);

/* controls.c: the first comes before the driver's init, and the second after it. */
void camboard_zephyr_forget_controls(void);
void camboard_zephyr_offer_controls(const struct device *dev);

int camboard_zephyr_set_control(const struct rk_offered_control *control, int32_t value);
int camboard_zephyr_get_control(const struct rk_offered_control *control, int32_t *value);

static inline const struct video_driver_api *api_of(const struct device *dev)
{
    return dev->api;
}

#endif
