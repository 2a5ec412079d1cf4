/* Prints lines such as `E (120) ov5640: ...`, up to the level CONFIG_LOG_DEFAULT_LEVEL. */

#pragma once

#include "esp_err.h"

/* Milliseconds since the board started. */
uint32_t esp_log_timestamp(void);

#define CAMBOARD_ESP_LOG(level, letter, tag, format, ...)                                     \
    do {                                                                                      \
        if ((level) <= CONFIG_LOG_DEFAULT_LEVEL)                                              \
            printf(letter " (%u) %s: " format "\n", esp_log_timestamp(), tag, ##__VA_ARGS__); \
    } while (0)

#define ESP_LOGE(tag, ...) CAMBOARD_ESP_LOG(1, "E", tag, __VA_ARGS__)
#define ESP_LOGW(tag, ...) CAMBOARD_ESP_LOG(2, "W", tag, __VA_ARGS__)
#define ESP_LOGI(tag, ...) CAMBOARD_ESP_LOG(3, "I", tag, __VA_ARGS__)
#define ESP_LOGD(tag, ...) CAMBOARD_ESP_LOG(4, "D", tag, __VA_ARGS__)
#define ESP_LOGV(tag, ...) CAMBOARD_ESP_LOG(5, "V", tag, __VA_ARGS__)
