/* All of RKOS, and of the HAL. */

#ifndef CAMBOARD_RKOS_BSPCONFIG_H
#define CAMBOARD_RKOS_BSPCONFIG_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <I2cDevice.h>
#include <driver/DspDevice.h>
#include <driver/cru.h>
#include <hal_base.h>
#include <interrupt.h>
#include <iomux.h>
#include <kernel/RKOS.h>
#include <kernel/TaskPlugin.h>
#include <kernel/device.h>
#include <rk_cache.h>
#include <rkos/shell.h>
#include <sys/defs.h>
#include <sys/queue.h>

/* Nothing starts by itself. `vicap_test dev_create` calls these two, and so may an application. */
int rk_camera_init(void);
int rk_device_vicap_init(void);

#define INIT_DEVICE_EXPORT(probe) \
    _Pragma("GCC error \"RKOS has no init hooks: name a sensor's probe rk_camera_init\"")

#endif
