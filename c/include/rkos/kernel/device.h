/* Devices, which are found by class and number. */

#ifndef CAMBOARD_RKOS_KERNEL_DEVICE_H
#define CAMBOARD_RKOS_KERNEL_DEVICE_H

#include <generated/rkos_classes.h>
#include <rkos_typedef.h>

/* The SDK's drv_vicap.c uses these two names of RT-Thread's, and `open_flag`, on RKOS too. */
#define RT_DEVICE_OFLAG_OPEN 0x008
#ifndef RT_LARGE_MALLOC_THRRESH
#define RT_LARGE_MALLOC_THRRESH 512
#endif

/* The board reads this, as `DEVICE_CLASS` in c/bridge/rkos/device-struct.ts. */
typedef struct _DEVICE_CLASS {
    uint32 dev_class_id;
    uint32 dev_object_id;
    char name[RK_NAME_MAX];
    uint16_t open_flag;
    rk_err_t (*open)(HDC dev, uint32 mode);
    rk_err_t (*close)(HDC dev);
    rk_err_t (*control)(HDC dev, uint32 cmd, void *arg);
    rk_err_t (*suspend)(HDC dev, uint32 level);
    rk_err_t (*resume)(HDC dev);
    void *priv_data;
} DEVICE_CLASS;

/* These run the hooks of the class, such as rk_rkos_camera_create and rk_rkos_camera_delete. */
rk_err_t rkdev_create(uint32 class_id, uint32 id, void *arg);
rk_err_t rkdev_delete(uint32 class_id, uint32 id, void *arg);

HDC rkdev_find(uint32 class_id, uint32 id);
HDC rkdev_open(uint32 class_id, uint32 id, uint32 mode);
rk_err_t rkdev_close(HDC dev);
rk_err_t rkdev_control(HDC dev, uint32 cmd, void *arg);

#endif
