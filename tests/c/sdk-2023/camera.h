/* The camera class as the SDK of 2023 declares it: members have moved, and commands are renumbered. */

#ifndef __CAMERA_H__
#define __CAMERA_H__

#include "adapter/adapter.h"
#include "camera_mediabus.h"

#ifdef RT_USING_CAMERA
#define CAMERA_MODULE_COMPILED
#endif

#define RK_DEVICE_CTRL_DEVICE_INIT (0)
#define RK_DEVICE_CTRL_CAMERA_STREAM_ON (1)
#define RK_DEVICE_CTRL_CAMERA_STREAM_OFF (2)
#define RK_DEVICE_CTRL_CAMERA_GET_AEC (3)
#define RK_DEVICE_CTRL_CAMERA_GET_FORMAT (RK_DEVICE_CTRL_CAMERA_GET_AEC + 2)
#define RK_DEVICE_CTRL_CAMERA_SET_FORMAT (6)
#define RK_DEVICE_CTRL_CAMERA_CTRL (17)

struct rk_camera_info {
    struct rk_camera_mbus_framefmt mbus_fmt;
    struct rk_camera_mbus_config mbus_config;
    uint32_t hdr_mode;
};

struct rk_camera_device;

struct rk_camera_ops {
    ret_err_t (*init)(struct rk_camera_device *dev);
    ret_err_t (*open)(struct rk_camera_device *dev, uint16_t oflag);
    ret_err_t (*close)(struct rk_camera_device *dev);
    ret_err_t (*control)(struct rk_camera_device *dev, dt_cmd_t cmd, void *arg);
    ret_err_t (*rx_indicate)(struct rk_camera_device *dev, ret_size_t size);
};

struct rk_camera_ctrl {
    void *ctrl_dev;
    ret_err_t (*control)(void *ctrl_dev, int cmd, void *arg);
    ret_err_t (*init)(void *ctrl_dev);
};

struct rk_camera_device {
    rk_device parent;
    char name[12];
    struct rk_camera_info info;
    const struct rk_camera_ops *ops;
    char i2c_name[12];
    rk_i2c_bus_device *i2c_bus;
    struct rk_camera_ctrl *ctrl;
};

ret_err_t rk_camera_register(struct rk_camera_device *camera, const char *name, void *data);

#endif
