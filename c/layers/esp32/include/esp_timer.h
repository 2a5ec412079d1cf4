#pragma once

#include "esp_err.h"

/* Microseconds since the board started. */
int64_t esp_timer_get_time(void);
