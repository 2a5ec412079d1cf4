/* It takes the place of the header beside Zephyr's drivers, which needs linker sections. */

#ifndef CAMBOARD_VIDEO_DEVICE_H
#define CAMBOARD_VIDEO_DEVICE_H

#include <zephyr/device.h>

/* There is one video device, and DEVICE_DT_INST_DEFINE has named it. */
#define VIDEO_DEVICE_DEFINE(name, device, source)

#endif
