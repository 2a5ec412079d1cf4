/* The sensor's node, and its one endpoint. */

#ifndef CAMBOARD_LINUX_DEVICETREE_H
#define CAMBOARD_LINUX_DEVICETREE_H

struct fwnode_handle *dev_fwnode(struct device *dev);
struct fwnode_handle *of_fwnode_handle(struct device_node *node);

/* The endpoint is the same object as the node. */
#define fwnode_graph_get_next_endpoint(node, previous) ((previous) ? NULL : (node))
#define of_graph_get_next_endpoint fwnode_graph_get_next_endpoint
#define fwnode_handle_put(node) ((void)(node))
#define of_node_put(node) ((void)(node))

bool fwnode_property_present(const struct fwnode_handle *node, const char *name);
int fwnode_property_read_u32(const struct fwnode_handle *node, const char *name, u32 *value);
int of_property_read_string(const struct device_node *node, const char *name, const char **value);

#define of_property_read_u32(node, name, value) \
    fwnode_property_read_u32(of_fwnode_handle(node), name, value)
#define device_property_read_u32(dev, name, value) \
    fwnode_property_read_u32(dev_fwnode(dev), name, value)

struct v4l2_fwnode_endpoint {
    enum v4l2_mbus_type bus_type;
    struct camboard_linux_bus bus;
    u64 *link_frequencies;
    unsigned int nr_of_link_frequencies;
};

int v4l2_fwnode_endpoint_parse(struct fwnode_handle *node, struct v4l2_fwnode_endpoint *endpoint);

#define v4l2_fwnode_endpoint_alloc_parse v4l2_fwnode_endpoint_parse
#define v4l2_fwnode_endpoint_free(endpoint) ((void)(endpoint))

/* Both are -1, for "unset". */
struct v4l2_fwnode_device_properties {
    int orientation;
    unsigned int rotation;
};

int v4l2_fwnode_device_parse(struct device *dev, struct v4l2_fwnode_device_properties *properties);
int v4l2_ctrl_new_fwnode_properties(struct v4l2_ctrl_handler *handler,
                                    const struct v4l2_ctrl_ops *ops,
                                    const struct v4l2_fwnode_device_properties *properties);

#endif
