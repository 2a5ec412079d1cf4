#pragma once

#include "fsl_video_common.h"

typedef enum { kCAMERA_InterfaceCCIR656, kCAMERA_InterfaceGatedClock } camera_interface_t;

enum {
    kCAMERA_HrefActiveHigh = 1,
    kCAMERA_DataLatchOnRisingEdge = 2,
    kCAMERA_VsyncActiveHigh = 4,
};

typedef struct {
    camera_interface_t interface;
    uint32_t controlFlags;
    uint32_t resolution;
    video_pixel_format_t pixelFormat;
    uint8_t bytesPerPixel;
    uint8_t framePerSec;
} camera_config_t;
