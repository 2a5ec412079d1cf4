/* The camera class of 2023. A command that is not the sensor's goes to `ctrl`, which may be null. */

#include "camera.h"

#ifdef CAMERA_MODULE_COMPILED

static rt_err_t camera_init(rt_device_t dev)
{
    return ((struct rk_camera_device *)dev)->ops->init((struct rk_camera_device *)dev);
}

static rt_err_t camera_control(rt_device_t dev, int cmd, void *arg)
{
    struct rk_camera_device *camera = (struct rk_camera_device *)dev;

    if (cmd <= RK_DEVICE_CTRL_CAMERA_CTRL)
        return camera->ops->control(camera, cmd, arg);

    return camera->ctrl->control(camera->ctrl->ctrl_dev, cmd, arg);
}

ret_err_t rk_camera_register(struct rk_camera_device *camera, const char *name, void *data)
{
    camera->parent.type = RT_Device_Class_Miscellaneous;
    camera->parent.init = camera_init;
    camera->parent.control = camera_control;
    return rt_device_register(&camera->parent, name, RT_DEVICE_FLAG_STANDALONE);
}

#endif
