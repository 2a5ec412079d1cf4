/* The platform data of the OV7670's driver. This board has a devicetree, and passes none. */

#pragma once

#include <camboard/linux.h>

struct ov7670_config {
    int min_width;
    int min_height;
    int clock_speed;
    bool use_smbus;
    bool pll_bypass;
    bool pclk_hb_disable;
};
