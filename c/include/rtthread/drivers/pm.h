/* Power management. The board never sleeps, so it never calls a device's operations. */

#ifndef CAMBOARD_DRIVERS_PM_H
#define CAMBOARD_DRIVERS_PM_H

#include <rtthread.h>

enum {
    PM_SLEEP_MODE_NONE,
    PM_SLEEP_MODE_IDLE,
    PM_SLEEP_MODE_LIGHT,
    PM_SLEEP_MODE_DEEP,
    PM_SLEEP_MODE_STANDBY,
    PM_SLEEP_MODE_SHUTDOWN,
};

struct rt_device_pm_ops {
    int (*suspend)(const struct rt_device *dev, rt_uint8_t mode);
    void (*resume)(const struct rt_device *dev, rt_uint8_t mode);
    int (*frequency_change)(const struct rt_device *dev, rt_uint8_t mode);
};

rt_inline void rt_pm_register_device(struct rt_device *dev, const struct rt_device_pm_ops *ops) {}
rt_inline void rt_pm_unregister_device(struct rt_device *dev) {}
rt_inline void rt_pm_request(rt_ubase_t mode) {}
rt_inline void rt_pm_release(rt_ubase_t mode) {}

#endif
