/* The capture class for RKOS. */

#include "driver/vicap.h"

#ifdef VICAP_MODULE_COMPILED

#define VICAP_OF(dev) ((struct rk_vicap_device *)(dev))

static rk_err_t vicap_open(HDC dev, uint32 mode) { return VICAP_OF(dev)->ops->open(dev, mode); }
static rk_err_t vicap_close(HDC dev) { return VICAP_OF(dev)->ops->close(dev); }

static rk_err_t vicap_control(HDC dev, dt_cmd_t cmd, void *arg)
{
    return VICAP_OF(dev)->ops->control(dev, cmd, arg);
}

void *rk_rkos_vicap_create(uint8 id, void *arg);

HDC rk_rkos_vicap_create(uint8 id, void *arg)
{
    DEVICE_CLASS *dev = &VICAP_OF(arg)->parent;

    dev->dev_class_id = DEV_CLASS_VICAP;
    dev->dev_object_id = id;
    dev->open = vicap_open;
    dev->close = vicap_close;
    dev->control = vicap_control;
    dev->priv_data = arg;
    return dev;
}

rk_err_t rk_rkos_vicap_delete(uint8 id, void *arg) { return RK_SUCCESS; }

ret_err_t rk_vicap_controller_register(struct rk_vicap_device *vicap, const char *name, void *data)
{
    return rkdev_create(DEV_CLASS_VICAP, atoi(strstr(name, "_") + 1), data);
}

#endif
