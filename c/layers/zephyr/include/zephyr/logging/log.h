/* Logging. CONFIG_VIDEO_LOG_LEVEL is the level of every module. */

#ifndef CAMBOARD_ZEPHYR_LOGGING_LOG_H
#define CAMBOARD_ZEPHYR_LOGGING_LOG_H

#include <zephyr/sys/util.h>

#define LOG_LEVEL_NONE 0
#define LOG_LEVEL_ERR 1
#define LOG_LEVEL_WRN 2
#define LOG_LEVEL_INF 3
#define LOG_LEVEL_DBG 4

#ifndef CONFIG_LOG_DEFAULT_LEVEL
#define CONFIG_LOG_DEFAULT_LEVEL LOG_LEVEL_INF
#endif
#ifndef CONFIG_VIDEO_LOG_LEVEL
#define CONFIG_VIDEO_LOG_LEVEL CONFIG_LOG_DEFAULT_LEVEL
#endif

#define LOG_MODULE_REGISTER(name, ...) static const char camboard_log_module[] __unused = #name;
#define LOG_MODULE_DECLARE LOG_MODULE_REGISTER

void camboard_zephyr_log(int level, const char *module, const char *format, ...)
    __attribute__((__format__(__printf__, 3, 4)));

#define CAMBOARD_LOG(level, ...)                                          \
    do {                                                                  \
        if (level <= CONFIG_VIDEO_LOG_LEVEL)                              \
            camboard_zephyr_log(level, camboard_log_module, __VA_ARGS__); \
    } while (0)

#define LOG_ERR(...) CAMBOARD_LOG(LOG_LEVEL_ERR, __VA_ARGS__)
#define LOG_WRN(...) CAMBOARD_LOG(LOG_LEVEL_WRN, __VA_ARGS__)
#define LOG_INF(...) CAMBOARD_LOG(LOG_LEVEL_INF, __VA_ARGS__)
#define LOG_DBG(...) CAMBOARD_LOG(LOG_LEVEL_DBG, __VA_ARGS__)

#endif
