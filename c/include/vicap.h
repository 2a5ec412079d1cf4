/* The class of capture controllers. */

#ifndef CAMBOARD_VICAP_H
#define CAMBOARD_VICAP_H

#include <adapter/adapter.h>

#define VICAP_WORK_QUEUE_ENABLE 0
#define RK_DEVICE_CTRL_DEVICE_INIT (0)

struct rk_vicap_device;

struct rk_vicap_ops {
    ret_err_t (*init)(struct rk_vicap_device *dev);
    ret_err_t (*open)(struct rk_vicap_device *dev, uint16_t oflag);
    ret_err_t (*close)(struct rk_vicap_device *dev);
    ret_err_t (*control)(struct rk_vicap_device *dev, dt_cmd_t cmd, void *arg);
    ret_err_t (*rx_indicate)(struct rk_vicap_device *dev, ret_size_t size);
};

struct rk_vicap_device {
    rk_device parent;
    const struct rk_vicap_ops *ops;
};

ret_err_t rk_vicap_controller_register(struct rk_vicap_device *vicap, const char *name, void *data);

#endif
