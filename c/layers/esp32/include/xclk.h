/* Takes the place of the repository's, which needs the ESP32's LED controller. */

#pragma once

#include "esp_err.h"

/* Sets MCLK. The board has one clock for it, whatever the timer. */
esp_err_t xclk_timer_conf(int timer, int hz);
