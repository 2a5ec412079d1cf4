/* A device, its driver, its log, and the resources that are released with it. */

#ifndef CAMBOARD_LINUX_DEVICE_H
#define CAMBOARD_LINUX_DEVICE_H

struct device_node;
struct fwnode_handle;

struct device {
    struct device_node *of_node;
    void *platform_data;
    void *driver_data;
    const struct device_driver *driver;
};

/* Each list of ids ends with an empty entry. */
struct of_device_id {
    char compatible[128];
    const void *data;
};

struct dev_pm_ops {
    int (*runtime_suspend)(struct device *dev);
    int (*runtime_resume)(struct device *dev);
    int (*runtime_idle)(struct device *dev);
};

struct device_driver {
    const char *name;
    const void *owner;
    const struct of_device_id *of_match_table;
    const struct dev_pm_ops *pm;
};

#define of_match_ptr(table) (table)
#define pm_ptr(ops) (ops)

#define RUNTIME_PM_OPS(suspend, resume, idle) \
    .runtime_suspend = suspend, .runtime_resume = resume, .runtime_idle = idle,
#define SET_RUNTIME_PM_OPS RUNTIME_PM_OPS

#define dev_get_drvdata(dev) ((void *)(dev)->driver_data)
#define dev_set_drvdata(dev, data) ((void)((dev)->driver_data = (data)))

const char *dev_name(const struct device *dev);
const void *device_get_match_data(const struct device *dev);
#define of_device_get_match_data device_get_match_data

/* The log. `dev_dbg` prints only with -D DEBUG. */

void dev_info(const struct device *dev, const char *format, ...) CAMBOARD_PRINTF(2, 3);

#define dev_err dev_info
#define dev_warn dev_info
#define dev_dbg(...) (CAMBOARD_LINUX_DEBUG ? dev_info(__VA_ARGS__) : (void)0)
#define dev_vdbg dev_dbg
#define dev_err_probe(dev, error, ...) ({ dev_err(dev, __VA_ARGS__); (int)(error); })

#define v4l_info(client, ...) dev_info(&(client)->dev, __VA_ARGS__)
#define v4l_err v4l_info
#define v4l_dbg(level, debug, client, ...) \
    ((debug) >= (level) ? v4l_info(client, __VA_ARGS__) : (void)0)

/* These are undone, newest first, if the probe fails. */

int devm_add_action_or_reset(struct device *dev, void (*undo)(void *data), void *data);
void *devm_kzalloc(struct device *dev, size_t size, gfp_t flags);

#define devm_kcalloc(dev, count, size, flags) devm_kzalloc(dev, (count) * (size), flags)

#endif
