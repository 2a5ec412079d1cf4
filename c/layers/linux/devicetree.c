/* The answers of a devicetree that has been written to match the driver. */

#include "glue.h"

#ifndef CAMBOARD_LINUX_BUS_FLAGS
#define CAMBOARD_LINUX_BUS_FLAGS \
    (V4L2_MBUS_HSYNC_ACTIVE_HIGH | V4L2_MBUS_VSYNC_ACTIVE_LOW | V4L2_MBUS_PCLK_SAMPLE_RISING)
#endif

#ifndef CAMBOARD_LINUX_LINK_FREQUENCIES
#define CAMBOARD_LINUX_LINK_FREQUENCIES 120000000, 192000000, 240000000
#endif

#define UNSET (-1)

struct device_node {
    bool is_mipi;
};

static struct device_node node;

static const char *const strings[][2] = {
    { "rockchip,camera-module-facing", "back" },
    { "rockchip,camera-module-name", "camboard" },
    { "rockchip,camera-module-lens-name", "none" },
};

struct device_node *camboard_linux_node(void)
{
    return &node;
}

bool camboard_linux_is_mipi(void)
{
    return node.is_mipi;
}

struct fwnode_handle *of_fwnode_handle(struct device_node *of_node)
{
    return (struct fwnode_handle *)of_node;
}

struct fwnode_handle *dev_fwnode(struct device *dev)
{
    return of_fwnode_handle(dev->of_node);
}

bool fwnode_property_present(const struct fwnode_handle *handle, const char *name)
{
    u32 value;

    return fwnode_property_read_u32(handle, name, &value) == 0;
}

int fwnode_property_read_u32(const struct fwnode_handle *handle, const char *name, u32 *value)
{
    if (strcmp(name, "rockchip,camera-module-index") == 0)
        *value = 0;
    else if (strcmp(name, "clock-frequency") == 0)
        *value = camboard_linux_mclk_hz();
    else
        return -EINVAL;

    return 0;
}

int of_property_read_string(const struct device_node *of_node, const char *name, const char **value)
{
    for (unsigned i = 0; i < ARRAY_SIZE(strings); i++) {
        if (strcmp(name, strings[i][0]) == 0) {
            *value = strings[i][1];
            return 0;
        }
    }
    return -EINVAL;
}

/* A driver that takes nothing but CSI-2 gets it, so that its writes can still be traced. */
static void describe_mipi(struct v4l2_fwnode_endpoint *endpoint)
{
    static u64 frequencies[] = { CAMBOARD_LINUX_LINK_FREQUENCIES };

    endpoint->bus.mipi_csi2.num_data_lanes = 2;
    endpoint->link_frequencies = frequencies;
    endpoint->nr_of_link_frequencies = ARRAY_SIZE(frequencies);
    node.is_mipi = true;
}

int v4l2_fwnode_endpoint_parse(struct fwnode_handle *handle, struct v4l2_fwnode_endpoint *endpoint)
{
    if (endpoint->bus_type == V4L2_MBUS_CSI2_DPHY) {
        describe_mipi(endpoint);
        return 0;
    }
    if (endpoint->bus_type != V4L2_MBUS_UNKNOWN && endpoint->bus_type != V4L2_MBUS_PARALLEL)
        return -ENXIO;

    endpoint->bus_type = V4L2_MBUS_PARALLEL;
    endpoint->bus.parallel.flags = CAMBOARD_LINUX_BUS_FLAGS;
    endpoint->bus.parallel.bus_width = 8;
    return 0;
}

int v4l2_fwnode_device_parse(struct device *dev, struct v4l2_fwnode_device_properties *properties)
{
    *properties = (struct v4l2_fwnode_device_properties){ UNSET, UNSET };
    return 0;
}

int v4l2_ctrl_new_fwnode_properties(struct v4l2_ctrl_handler *handler,
                                    const struct v4l2_ctrl_ops *ops,
                                    const struct v4l2_fwnode_device_properties *properties)
{
    return handler->error;
}
