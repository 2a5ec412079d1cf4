/* What the files of the Linux layer need of each other. */

#ifndef CAMBOARD_LINUX_GLUE_H
#define CAMBOARD_LINUX_GLUE_H

#include <camboard/layer.h>
#include <camboard/linux.h>

/* <stdlib.h> would clash with the kernel's macros. */
void *malloc(size_t size);
void *calloc(size_t count, size_t size);
void free(void *block);

/* device.c: undoes what a failed probe has left to the devm_ calls. */
void camboard_linux_release_resources(void);

/* i2c.c */
unsigned camboard_linux_transfer_count(void);

/* power.c: the first comes before each probe, and the second before each transfer. */
void camboard_linux_reset_power(void);
void camboard_linux_tie_unused_inputs(void);
unsigned long camboard_linux_mclk_hz(void);

/* runtime-pm.c: comes before each probe. */
void camboard_linux_reset_runtime_pm(void);

/* devicetree.c: the first gives the sensor's node, and the second whether its endpoint is CSI-2. */
struct device_node *camboard_linux_node(void);
bool camboard_linux_is_mipi(void);

/* subdev.c: the one that the driver has registered, or NULL. */
extern struct v4l2_subdev *camboard_linux_subdev;

int camboard_linux_init_state(struct v4l2_subdev *sd, struct v4l2_subdev_state *state);

/* modes.c */
int camboard_linux_offer_modes(void);
int camboard_linux_set_mode(const struct rk_offered_mode *mode);
int camboard_linux_set_mode_again(void);

/* controls.c */
void camboard_linux_offer_controls(struct v4l2_ctrl_handler *handler);
int camboard_linux_set_control(const struct rk_offered_control *control, int32_t value);
int camboard_linux_get_control(const struct rk_offered_control *control, int32_t *value);

#endif
