/*
 * Runtime power management. No timer runs here: an autosuspend whose delay has passed is carried
 * out when the driver next wants the chip, which then gets the same writes as it would in Linux.
 */

#include "glue.h"

static struct {
    bool is_enabled;
    bool is_active;
    int users;

    int delay_ms;
    uint32_t last_busy_ms;
    bool is_suspend_pending;
} pm;

/* Runs one of the driver's operations, if it has that one. */
#define CALL(dev, name) \
    ((dev)->driver->pm && (dev)->driver->pm->name ? (dev)->driver->pm->name(dev) : 0)

void camboard_linux_reset_runtime_pm(void)
{
    memset(&pm, 0, sizeof(pm));
}

static int suspend(struct device *dev)
{
    pm.is_suspend_pending = false;
    if (!pm.is_enabled || !pm.is_active || pm.users > 0)
        return 0;

    int code = CALL(dev, runtime_suspend);

    pm.is_active = code != 0;
    return code;
}

static int resume(struct device *dev)
{
    if (pm.is_active)
        return 0;
    if (!pm.is_enabled)
        return -EACCES;

    int code = CALL(dev, runtime_resume);

    pm.is_active = code == 0;
    return code;
}

static void catch_up(struct device *dev)
{
    if (pm.is_suspend_pending && (int)(camboard_time_ms() - pm.last_busy_ms) >= pm.delay_ms)
        suspend(dev);
}

void pm_runtime_enable(struct device *dev)
{
    pm.is_enabled = true;
}

void pm_runtime_disable(struct device *dev)
{
    pm.is_enabled = false;
}

int pm_runtime_set_active(struct device *dev)
{
    pm.is_active = true;
    return 0;
}

int pm_runtime_set_suspended(struct device *dev)
{
    pm.is_active = false;
    return 0;
}

bool pm_runtime_status_suspended(struct device *dev)
{
    catch_up(dev);
    return !pm.is_active;
}

void pm_runtime_get_noresume(struct device *dev)
{
    pm.users++;
}

/* It counts a user even if it fails. */
int pm_runtime_get_sync(struct device *dev)
{
    catch_up(dev);
    pm.users++;
    return resume(dev);
}

int pm_runtime_resume_and_get(struct device *dev)
{
    int code = pm_runtime_get_sync(dev);

    if (code != 0)
        pm.users--;
    return code;
}

int pm_runtime_get_if_in_use(struct device *dev)
{
    if (!pm.is_enabled)
        return -EINVAL;
    if (!pm.is_active || pm.users == 0)
        return 0;

    pm.users++;
    return 1;
}

void pm_runtime_put_noidle(struct device *dev)
{
    if (pm.users > 0)
        pm.users--;
}

int pm_runtime_idle(struct device *dev)
{
    if (pm.delay_ms == 0)
        return suspend(dev);

    pm.is_suspend_pending = pm.users == 0;
    return 0;
}

int pm_runtime_put(struct device *dev)
{
    pm_runtime_put_noidle(dev);
    return pm_runtime_idle(dev);
}

int pm_runtime_put_autosuspend(struct device *dev)
{
    return pm_runtime_put(dev);
}

void pm_runtime_use_autosuspend(struct device *dev)
{
    pm_runtime_mark_last_busy(dev);
}

void pm_runtime_set_autosuspend_delay(struct device *dev, int ms)
{
    pm.delay_ms = ms;
}

void pm_runtime_mark_last_busy(struct device *dev)
{
    pm.last_busy_ms = camboard_time_ms();
}
