#pragma once

#include <camboard/layer.h>

#include <sensor.h>

/* The driver's state, which host.c keeps. */
extern sensor_t camboard_esp32_sensor;

/* The JPEG quality until the user sets one. Lower is better. */
#define DEFAULT_QUALITY 12

void camboard_esp32_add_controls(void);
int camboard_esp32_set_control(const struct rk_offered_control *control, int32_t value);
