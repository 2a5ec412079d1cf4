/* Devices. A driver defines one, the sensor, and that is its entry point. */

#ifndef CAMBOARD_ZEPHYR_DEVICE_H
#define CAMBOARD_ZEPHYR_DEVICE_H

#include <zephyr/devicetree.h>
#include <zephyr/kernel.h>

struct device {
    const char *name;
    const void *config;
    const void *api;
    void *data;
    int (*init)(const struct device *dev);
};

extern const struct device camboard_zephyr_sensor;

#define DEVICE_DT_INST_GET(instance) (&camboard_zephyr_sensor)

#define DEVICE_DT_INST_DEFINE(instance, init_fn, pm, data_ptr, config_ptr, level, priority, api_ptr) \
    const struct device camboard_zephyr_sensor = {                                                   \
        .name = STRINGIFY(DT_DRV_COMPAT),                                                            \
        .config = (config_ptr),                                                                      \
        .api = (api_ptr),                                                                            \
        .data = (data_ptr),                                                                          \
        .init = (init_fn),                                                                           \
    };
#define DEVICE_DT_DEFINE DEVICE_DT_INST_DEFINE

#define DEVICE_API(class, name) const struct class##_driver_api name

#ifndef CONFIG_VIDEO_INIT_PRIORITY
#define CONFIG_VIDEO_INIT_PRIORITY 60
#endif

static inline bool device_is_ready(const struct device *dev)
{
    return dev != NULL;
}

#endif
