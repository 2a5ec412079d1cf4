/* The formats as the SDK of 2023 declares them: the bus's struct is reordered, and longer. */

#ifndef __CAMERA_MEDIABUS_H__
#define __CAMERA_MEDIABUS_H__

#include "adapter/adapter_type.h"
#include <generated/formats.h>

#define MEDIA_BUS_FLAGS_VSYNC_MASK 1
#define MEDIA_BUS_FLAGS_HSYNC_MASK 2
#define MEDIA_BUS_FLAGS_CSI2_LVDS_LANES_1 0
#define NO_HDR 0

struct rk_camera_crop_rect {
    uint32_t x_axis, y_axis, width, height;
};

struct rk_camera_mbus_framefmt {
    uint32_t width, height, bitsperpixel, bytesperline, pixelcode, field, colorspace;
};

struct rk_camera_mbus_lvds {
    uint16_t sync_code_eav_blk, sync_code_sav_blk, sync_code_eav_act, sync_code_sav_act;
};

struct rk_camera_mbus_config {
    uint32_t flags, std_id, linked_freq;
    eCAMERA_Mbustype mbus_type;
    struct rk_camera_mbus_lvds lvds_config;
};

struct rk_camera_pix_format {
    uint32_t width, height, pixelformat, field, bytesperline, sizeimage, colorspace;
    uint32_t priv, flags, ycbcr_enc, quantization, xfer_func;
};

#endif
