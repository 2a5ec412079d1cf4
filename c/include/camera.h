/* The camera class. A sensor driver embeds the device first, and fills `info` in its init. */

#ifndef CAMBOARD_CAMERA_H
#define CAMBOARD_CAMERA_H

#include <adapter/adapter.h>
#include <camera/camera_mediabus.h>
#include <generated/camera_commands.h>

#if defined(RT_USING_CAMERA) || defined(CONFIG_DRIVER_CAMERA)
#define CAMERA_MODULE_COMPILED
#endif

#define RK_CAMERA_DEVICE_NAME_SIZE 12
#define RK_CAMERA_I2C_NAME_SIZE 12
#define RK_DEVICE_CTRL_DEVICE_INIT (0)

struct rk_camera_info {
    struct rk_camera_mbus_framefmt mbus_fmt;
    struct rk_camera_mbus_config mbus_config;
};

/*
 * For SET_FORMAT, which camboard adds. The driver chooses the smallest mode that holds the size,
 * and writes it back. An `fps` of 0 leaves the rate to it.
 */
struct rk_camera_mode {
    uint32_t width;
    uint32_t height;
    uint32_t pixelcode;
    uint32_t fps;
};

struct rk_camera_device;

struct rk_camera_ops {
    ret_err_t (*init)(struct rk_camera_device *dev);
    ret_err_t (*open)(struct rk_camera_device *dev, uint16_t oflag);
    ret_err_t (*close)(struct rk_camera_device *dev);
    ret_err_t (*control)(struct rk_camera_device *dev, dt_cmd_t cmd, void *arg);
    ret_err_t (*rx_indicate)(struct rk_camera_device *dev, ret_size_t size);
};

struct rk_camera_device {
    rk_device parent;
    char name[RK_CAMERA_DEVICE_NAME_SIZE];
    struct rk_camera_info info;
    const struct rk_camera_ops *ops;
    char i2c_name[RK_CAMERA_I2C_NAME_SIZE];
    rk_i2c_bus_device *i2c_bus;
#ifdef __RK_OS__
    uint8_t class_id;
    uint8_t object_id;
#endif
};

ret_err_t rk_camera_register(struct rk_camera_device *camera, const char *name, void *data);

#endif
