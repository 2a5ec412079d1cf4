/* Formats on the bus and in memory. */

#ifndef CAMBOARD_CAMERA_MEDIABUS_H
#define CAMBOARD_CAMERA_MEDIABUS_H

#include <adapter/adapter_type.h>
#include <stdint.h>

#define v4l2_fourcc(a, b, c, d) \
    ((uint32_t)(a) | (uint32_t)(b) << 8 | (uint32_t)(c) << 16 | (uint32_t)(d) << 24)
#define v4l2_fourcc_be(a, b, c, d) (v4l2_fourcc(a, b, c, d) | 1U << 31)

#include <generated/formats.h>
#include <other_formats.h>

#define MEDIA_BUS_FLAGS_VSYNC_MASK 1
#define MEDIA_BUS_FLAGS_HSYNC_MASK 2

struct rk_camera_crop_rect {
    uint32_t x_axis;
    uint32_t y_axis;
    uint32_t width;
    uint32_t height;
};

struct rk_camera_mbus_framefmt {
    uint32_t width;
    uint32_t height;
    uint32_t bitsperpixel;
    uint32_t bytesperline;
    uint32_t pixelcode;
    uint32_t field;
    uint32_t colorspace;
};

struct rk_camera_mbus_config {
    eCAMERA_Mbustype mbus_type;
    uint32_t flags;
    uint32_t std_id;
};

struct rk_camera_pix_format {
    uint32_t width;
    uint32_t height;
    uint32_t pixelformat;
    uint32_t field;
    uint32_t bytesperline;
    uint32_t sizeimage;
    uint32_t colorspace;
    uint32_t priv;
    uint32_t flags;
    uint32_t ycbcr_enc;
    uint32_t quantization;
    uint32_t xfer_func;
};

#endif
