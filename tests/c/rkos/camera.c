/* The camera class for RKOS. As in the SDK, a registration returns -1 even when it succeeds. */

#include "driver/camera.h"

#ifdef CAMERA_MODULE_COMPILED

static rk_err_t camera_control(HDC dev, dt_cmd_t cmd, void *arg)
{
    struct rk_camera_device *camera = ((DEVICE_CLASS *)dev)->priv_data;

    return camera->ops->control(camera, cmd, arg);
}

HDC rk_rkos_camera_create(uint8 id, void *arg)
{
    struct rk_camera_device *camera = arg;
    struct _DEVICE_CLASS *dev = &camera->parent;

    dev->dev_class_id = camera->class_id = DEV_CLASS_CAMERA;
    dev->dev_object_id = camera->object_id = id;
    dev->control = camera_control;
    dev->suspend = RK_NULL;
    dev->resume = RK_NULL;
    dev->priv_data = camera;
    strncpy(dev->name, camera->name, RK_NAME_MAX);
    return dev;
}

rk_err_t rk_rkos_camera_delete(uint8 id, void *arg)
{
    rk_printf("camera %d is deleted\n", id);
    return RK_SUCCESS;
}

ret_err_t rk_camera_register(struct rk_camera_device *camera, const char *name, void *data)
{
    uint8 id = atoi(strstr(name, "_") + 1);

    MACRO_ASSERT(camera != RK_NULL)
    if (rkdev_create(DEV_CLASS_CAMERA, id, data) != RK_SUCCESS)
        rk_printf("camera create failure\n");

    RK_ASSERT(rkdev_find(DEV_CLASS_CAMERA, id) == &camera->parent);
    return RK_ERROR;
}

#endif
