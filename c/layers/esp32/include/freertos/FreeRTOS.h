#pragma once

/* It brings in sdkconfig.h, which some drivers get in no other way. */
#include "../esp_err.h"

typedef uint32_t TickType_t;

#define portTICK_PERIOD_MS ((TickType_t)1)
#define portTICK_RATE_MS portTICK_PERIOD_MS
#define pdMS_TO_TICKS(ms) ((TickType_t)(ms))
