/* A device's name, its match, and its managed resources. */

#include "glue.h"

struct resource {
    void (*undo)(void *data);
    void *data;
    struct resource *older;
};

static struct resource *newest;

const char *dev_name(const struct device *dev)
{
    static char name[8];

    snprintf(name, sizeof(name), "0-%04x", camboard_chip_address());
    return name;
}

/* The node's compatible is the driver's first. */
const void *device_get_match_data(const struct device *dev)
{
    const struct of_device_id *matches = dev->driver->of_match_table;

    return matches ? matches[0].data : NULL;
}

int devm_add_action_or_reset(struct device *dev, void (*undo)(void *data), void *data)
{
    struct resource *resource = malloc(sizeof(*resource));

    if (!resource) {
        undo(data);
        return -ENOMEM;
    }

    *resource = (struct resource){ undo, data, newest };
    newest = resource;
    return 0;
}

void *devm_kzalloc(struct device *dev, size_t size, gfp_t flags)
{
    void *block = kzalloc(size, flags);

    return block && devm_add_action_or_reset(dev, free, block) == 0 ? block : NULL;
}

void camboard_linux_release_resources(void)
{
    while (newest) {
        struct resource *resource = newest;

        newest = resource->older;
        resource->undo(resource->data);
        free(resource);
    }
}
