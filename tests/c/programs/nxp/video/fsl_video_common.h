/* Stand-ins for the MCUXpresso SDK's video components, in the same five folders. */

#pragma once

#include "fsl_common.h"

#define FSL_VIDEO_RESOLUTION(width, height) ((uint32_t)(width) | (uint32_t)(height) << 16)

typedef enum {
    kVIDEO_PixelFormatRGB565 = 0x36314752,
    kVIDEO_PixelFormatYUYV = 0x56595559,
} video_pixel_format_t;

void VIDEO_DelayMs(uint32_t ms);
