/* The defaults of esp32-camera's Kconfig. A -D, or the user's own sdkconfig.h, comes first. */

#ifndef CAMBOARD_ESP32_SDKCONFIG_H
#define CAMBOARD_ESP32_SDKCONFIG_H

#if !defined(CONFIG_GC_SENSOR_SUBSAMPLE_MODE) && !defined(CONFIG_GC_SENSOR_WINDOWING_MODE)
#define CONFIG_GC_SENSOR_SUBSAMPLE_MODE 1
#endif

#ifndef CONFIG_OV5640_SUPPORT
#define CONFIG_OV5640_SUPPORT 1
#endif

/* Errors and warnings. */
#ifndef CONFIG_LOG_DEFAULT_LEVEL
#define CONFIG_LOG_DEFAULT_LEVEL 2
#endif

#endif
