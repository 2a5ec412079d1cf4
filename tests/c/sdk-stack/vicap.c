/* The capture class: an RT-Thread device that forwards to a driver's ops. */

#include "vicap.h"

#ifdef VICAP_MODULE_COMPILED

static struct rk_vicap_device *vicap_of(rt_device_t dev)
{
    /* No semicolon, as in the SDK. */
    RT_ASSERT(dev != RT_NULL)
    return (struct rk_vicap_device *)dev;
}

static rt_err_t vicap_init(rt_device_t dev)
{
    struct rk_vicap_device *vicap = vicap_of(dev);

    return vicap->ops->init ? vicap->ops->init(vicap) : -RT_ENOSYS;
}

static rt_err_t vicap_open(rt_device_t dev, rt_uint16_t oflag)
{
    struct rk_vicap_device *vicap = vicap_of(dev);

    return vicap->ops->open ? vicap->ops->open(vicap, oflag) : -RT_ENOSYS;
}

static rt_err_t vicap_close(rt_device_t dev)
{
    struct rk_vicap_device *vicap = vicap_of(dev);

    return vicap->ops->close ? vicap->ops->close(vicap) : -RT_ENOSYS;
}

static rt_err_t vicap_control(rt_device_t dev, int cmd, void *arg)
{
    return vicap_of(dev)->ops->control(vicap_of(dev), cmd, arg);
}

/* Filled by position, and defined whether or not the device has room for it. */
static const struct rt_device_ops device_ops = {
    vicap_init, vicap_open, vicap_close, RT_NULL, RT_NULL, vicap_control,
};

rt_err_t rk_rtthread_vicap_register(struct rk_vicap_device *vicap, const char *name, void *data)
{
    struct rt_device *dev = &vicap->parent;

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
    return rt_device_register(dev, name, RT_DEVICE_FLAG_RDWR);
}

ret_err_t rk_vicap_controller_register(struct rk_vicap_device *vicap, const char *name, void *data)
{
    MACRO_ASSERT(vicap != RK_NULL)
    return rk_rtthread_vicap_register(vicap, name, data);
}

#endif
