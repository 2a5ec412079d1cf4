/*
 * RKOS's hooks for the camera and VICAP classes, and the calls that register a driver. All are weak:
 * a camera.c or a vicap.c among the sources takes their place.
 */

#include <camera.h>
#include <vicap.h>

#define WEAK __attribute__((weak))

/* A device's number follows the first `_` of its name. */
static rk_err_t create(uint32 class_id, const char *name, void *driver)
{
    RK_ASSERT(strchr(name, '_') != NULL);
    return rkdev_create(class_id, atoi(strchr(name, '_') + 1), driver);
}

static rk_err_t camera_control(HDC dev, uint32 cmd, void *arg)
{
    struct rk_camera_device *camera = dev;

    return camera->ops->control(camera, cmd, arg);
}

/* A camera gets no open or close hook, and its `name` is what rk_find_device compares. */
WEAK HDC rk_rkos_camera_create(uint8 id, void *arg)
{
    struct rk_camera_device *camera = arg;

    camera->parent = (DEVICE_CLASS){
        .dev_class_id = DEV_CLASS_CAMERA,
        .dev_object_id = id,
        .control = camera_control,
        .priv_data = camera,
    };
    memcpy(camera->parent.name, camera->name, sizeof(camera->name));
    return &camera->parent;
}

WEAK rk_err_t rk_rkos_camera_delete(uint8 id, void *arg)
{
    return RK_SUCCESS;
}

/* It is `data` that must point to the camera. */
WEAK rk_err_t rk_rkos_camera_register(struct rk_camera_device *camera, const char *name, void *data)
{
    RK_ASSERT(data == camera);
    return create(DEV_CLASS_CAMERA, name, data);
}

WEAK ret_err_t rk_camera_register(struct rk_camera_device *camera, const char *name, void *data)
{
    return rk_rkos_camera_register(camera, name, data);
}

static rk_err_t vicap_open(HDC dev, uint32 mode)
{
    struct rk_vicap_device *vicap = dev;

    return vicap->ops->open ? vicap->ops->open(vicap, mode) : RET_SYS_ENOSYS;
}

static rk_err_t vicap_close(HDC dev)
{
    struct rk_vicap_device *vicap = dev;

    return vicap->ops->close ? vicap->ops->close(vicap) : RET_SYS_ENOSYS;
}

static rk_err_t vicap_control(HDC dev, uint32 cmd, void *arg)
{
    struct rk_vicap_device *vicap = dev;

    return vicap->ops->control(vicap, cmd, arg);
}

WEAK HDC rk_rkos_vicap_create(uint8 id, void *arg)
{
    struct rk_vicap_device *vicap = arg;

    vicap->parent = (DEVICE_CLASS){
        .dev_class_id = DEV_CLASS_VICAP,
        .dev_object_id = id,
        .open = vicap_open,
        .close = vicap_close,
        .control = vicap_control,
        .priv_data = vicap,
    };
    return &vicap->parent;
}

WEAK rk_err_t rk_rkos_vicap_delete(uint8 id, void *arg)
{
    return RK_SUCCESS;
}

WEAK rk_err_t rk_rkos_vicap_register(struct rk_vicap_device *vicap, const char *name, void *data)
{
    RK_ASSERT(data == vicap);
    return create(DEV_CLASS_VICAP, name, data);
}

WEAK ret_err_t rk_vicap_controller_register(struct rk_vicap_device *vicap, const char *name,
                                            void *data)
{
    return rk_rkos_vicap_register(vicap, name, data);
}
