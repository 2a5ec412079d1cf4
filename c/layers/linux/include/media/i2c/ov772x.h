/* The platform data of the OV7725's driver. This board has a devicetree, and passes none. */

#pragma once

#include <camboard/linux.h>

#define OV772X_FLAG_VFLIP 1
#define OV772X_FLAG_HFLIP 2

#define OV772X_MANUAL_EDGE_CTRL 0x80
#define OV772X_EDGE_STRENGTH_MASK 0x1f
#define OV772X_EDGE_THRESHOLD_MASK 0x0f
#define OV772X_EDGE_UPPER_MASK 0xff
#define OV772X_EDGE_LOWER_MASK 0xff

struct ov772x_camera_info {
    unsigned long flags;
    struct {
        u8 strength, threshold, upper, lower;
    } edgectrl;
};
