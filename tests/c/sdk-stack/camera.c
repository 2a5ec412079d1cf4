/* The camera class: an RT-Thread device that forwards to a driver's ops. */

#include "camera.h"

#ifdef CAMERA_MODULE_COMPILED

static struct rk_camera_device *camera_of(rt_device_t dev)
{
    /* No semicolon, as in the SDK. */
    RT_ASSERT(dev != RT_NULL)
    return (struct rk_camera_device *)dev;
}

static rt_err_t camera_init(rt_device_t dev)
{
    struct rk_camera_device *camera = camera_of(dev);

    return camera->ops->init ? camera->ops->init(camera) : -RT_ENOSYS;
}

static rt_err_t camera_open(rt_device_t dev, rt_uint16_t oflag)
{
    struct rk_camera_device *camera = camera_of(dev);

    return camera->ops->open ? camera->ops->open(camera, RT_DEVICE_OFLAG_RDWR) : -RT_ENOSYS;
}

static rt_err_t camera_close(rt_device_t dev)
{
    struct rk_camera_device *camera = camera_of(dev);

    return camera->ops->close ? camera->ops->close(camera) : -RT_ENOSYS;
}

static rt_err_t camera_control(rt_device_t dev, int cmd, void *arg)
{
    return camera_of(dev)->ops->control(camera_of(dev), cmd, arg);
}

/* Filled by position, and defined whether or not the device has room for it. */
static const struct rt_device_ops device_ops = {
    camera_init, camera_open, camera_close, RT_NULL, RT_NULL, camera_control,
};

rt_err_t rk_rtthread_camera_register(struct rk_camera_device *camera, const char *name, void *data)
{
    struct rt_device *dev = &camera->parent;

    dev->type = RT_Device_Class_Miscellaneous;
    dev->rx_indicate = RT_NULL;
    dev->tx_complete = RT_NULL;
    dev->user_data = data;
#ifdef RT_USING_DEVICE_OPS
    dev->ops = &device_ops;
#else
    dev->init = device_ops.init;
    dev->open = device_ops.open;
    dev->close = device_ops.close;
    dev->read = RT_NULL;
    dev->write = RT_NULL;
    dev->control = device_ops.control;
#endif
    return rt_device_register(dev, name, RT_DEVICE_FLAG_STANDALONE);
}

ret_err_t rk_camera_register(struct rk_camera_device *camera, const char *name, void *data)
{
    MACRO_ASSERT(camera != RK_NULL)
    return rk_rtthread_camera_register(camera, name, data);
}

#endif
