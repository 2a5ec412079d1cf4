/* A module's entry, and the declarations around it that have no effect here. */

#ifndef CAMBOARD_LINUX_MODULE_H
#define CAMBOARD_LINUX_MODULE_H

#define KERNEL_VERSION(major, minor, patch) ((major) << 16 | (minor) << 8 | (patch))
#ifndef LINUX_VERSION_CODE
#define LINUX_VERSION_CODE KERNEL_VERSION(6, 1, 0)
#endif

/* 1 for a switch that is defined as 1, and otherwise 0: only then does the probe add an argument. */
#define CAMBOARD_PROBE_1 ~, 1
#define CAMBOARD_SECOND_OF(first, second, ...) second
#define CAMBOARD_SECOND(...) CAMBOARD_SECOND_OF(__VA_ARGS__, ~)
#define CAMBOARD_IS_ONE(value) CAMBOARD_SECOND(CAMBOARD_PROBE_##value, 0)
#define IS_ENABLED(name) CAMBOARD_IS_ONE(name)

#define __init
#define __exit
#define THIS_MODULE NULL

/* It takes the semicolon that follows. */
#define CAMBOARD_NOTHING struct camboard_nothing

/* So that the compiler does not call the name unused. */
#define CAMBOARD_MENTION(name) _Static_assert(sizeof(&name), "")

#define MODULE_AUTHOR(text) CAMBOARD_NOTHING
#define MODULE_DESCRIPTION(text) CAMBOARD_NOTHING
#define MODULE_LICENSE(text) CAMBOARD_NOTHING
#define MODULE_VERSION(text) CAMBOARD_NOTHING
#define MODULE_ALIAS(text) CAMBOARD_NOTHING
#define MODULE_PARM_DESC(variable, text) CAMBOARD_NOTHING
#define MODULE_DEVICE_TABLE(bus, table) CAMBOARD_MENTION(table)
#define module_param(variable, type, mode) CAMBOARD_MENTION(variable)
#define module_exit(function) CAMBOARD_MENTION(function)

/* The layer calls this, which must hand it a driver with `i2c_add_driver`. */
int camboard_linux_init_module(void);

#define CAMBOARD_ENTRY(call)                              \
    int camboard_linux_init_module(void) { return call; } \
    CAMBOARD_NOTHING

#define module_init(function) CAMBOARD_ENTRY(function())
#define device_initcall(function) module_init(function)
#define device_initcall_sync(function) module_init(function)
#define late_initcall(function) module_init(function)
#define module_i2c_driver(driver) CAMBOARD_ENTRY(i2c_add_driver(&driver))

#endif
