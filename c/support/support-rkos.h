/* The part of support.c that is RKOS's. */

#include <BspConfig.h>

#define SYSTEM_HEAP(call) rkos_memory_##call

rk_err_t rk_device_init(HDC dev);
rk_err_t rk_device_open(HDC dev, uint16_t oflag);

/* The operations that C sees on a camera whose driver is not in C, as in struct rk_camera_ops. */
static const void *const camera_ops[] = {
    rk_device_init, rk_device_open, rkdev_close, rkdev_control, NULL,
};

HDC rk_rkos_camera_create(uint8 id, void *arg);
rk_err_t rk_rkos_camera_delete(uint8 id, void *arg);
HDC rk_rkos_vicap_create(uint8 id, void *arg);
rk_err_t rk_rkos_vicap_delete(uint8 id, void *arg);

/* The board reads this, as `BOUND_BY_NAME` in c/bridge/rkos/devices.ts. */
static const void *const bound_by_name[] = {
    rk_rkos_camera_create, rk_rkos_camera_delete,
    rk_rkos_vicap_create, rk_rkos_vicap_delete,
    rk_camera_init, rk_device_vicap_init,
};

/* Of a device whose driver is not in C, C sees only the control hook. */
#define SYSTEM_MANIFEST              \
    .device_ops = rkdev_control,     \
    .bound_by_name = bound_by_name,  \
    .device_size = sizeof(DEVICE_CLASS)
