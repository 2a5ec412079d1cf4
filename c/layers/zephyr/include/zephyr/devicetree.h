/*
 * A devicetree of one node, the sensor, which also has the properties of its endpoint and its
 * clock. So the macros drop their node arguments unexpanded.
 *
 * A property is a macro CAMBOARD_DT_<name> whose value is in parentheses. The build defines
 * CAMBOARD_DT_HAS_<compatible> for the node, and the properties of the pins that the driver names.
 */

#ifndef CAMBOARD_ZEPHYR_DEVICETREE_H
#define CAMBOARD_ZEPHYR_DEVICETREE_H

#include <zephyr/dt-bindings/video/video-interfaces.h>
#include <zephyr/sys/util.h>

#define CAMBOARD_PIN_RESETB 0
#define CAMBOARD_PIN_PWDN 1

/* It has to be a constant, so on the bus it stands for the address of whichever chip is fitted. */
#define CAMBOARD_SENSOR_ADDRESS 0x3c

#ifndef CAMBOARD_DT_bus_type
#define CAMBOARD_DT_bus_type (VIDEO_BUS_TYPE_PARALLEL)
#endif
#ifndef CAMBOARD_DT_bus_width
#define CAMBOARD_DT_bus_width (8)
#endif
#ifndef CAMBOARD_DT_data_shift
#define CAMBOARD_DT_data_shift (2)
#endif
#ifndef CAMBOARD_DT_clock_frequency
#define CAMBOARD_DT_clock_frequency (24000000)
#endif
#ifndef CAMBOARD_DT_clock_rate_control
#define CAMBOARD_DT_clock_rate_control (0x87)
#endif

#define CAMBOARD_PROBE_PARENTHESES(...) ~, 1
#define CAMBOARD_IS_PROPERTY(value) CAMBOARD_SECOND(CAMBOARD_PROBE_PARENTHESES value, 0)

#define DT_PROP(node, name) CAMBOARD_DT_##name
#define DT_NODE_HAS_PROP(node, name) CAMBOARD_IS_PROPERTY(CAMBOARD_DT_##name)
#define DT_PROP_OR(node, name, ...) \
    COND_CODE_1(DT_NODE_HAS_PROP(0, name), (DT_PROP(0, name)), (__VA_ARGS__))
#define DT_PROP_BY_PHANDLE(node, phandle, name) DT_PROP(0, name)
#define DT_REG_ADDR(node) CAMBOARD_SENSOR_ADDRESS

#define DT_INST_PROP DT_PROP
#define DT_INST_NODE_HAS_PROP DT_NODE_HAS_PROP
#define DT_INST_PROP_OR DT_PROP_OR
#define DT_INST_PROP_BY_PHANDLE DT_PROP_BY_PHANDLE
#define DT_INST_REG_ADDR DT_REG_ADDR

#define DT_DRV_INST(instance) 0
#define DT_CHILD(node, child) 0
#define DT_INST_CHILD(instance, child) 0
#define DT_INST_ENDPOINT_BY_ID(instance, port, endpoint) 0

#define DT_HAS_COMPAT_STATUS_OKAY(compatible) IS_ENABLED(UTIL_CAT(CAMBOARD_DT_HAS_, compatible))
#define DT_NUM_INST_STATUS_OKAY DT_HAS_COMPAT_STATUS_OKAY

#define DT_ANY_COMPAT_HAS_PROP_STATUS_OKAY(compatible, name) \
    COND_CODE_1(DT_HAS_COMPAT_STATUS_OKAY(compatible), (DT_NODE_HAS_PROP(0, name)), (0))
#define DT_ANY_INST_HAS_PROP_STATUS_OKAY(name) \
    DT_ANY_COMPAT_HAS_PROP_STATUS_OKAY(DT_DRV_COMPAT, name)
#define DT_ALL_INST_HAS_PROP_STATUS_OKAY DT_ANY_INST_HAS_PROP_STATUS_OKAY

#define DT_INST_FOREACH_STATUS_OKAY(macro) \
    IF_ENABLED(DT_HAS_COMPAT_STATUS_OKAY(DT_DRV_COMPAT), (macro(0)))
#define DT_INST_FOREACH_STATUS_OKAY_VARGS(macro, ...) \
    IF_ENABLED(DT_HAS_COMPAT_STATUS_OKAY(DT_DRV_COMPAT), (macro(0, __VA_ARGS__)))

#endif
