/* A stand-in for NXP's driver. The controls that leave the picture alone print their calls. */

#include <stdio.h>

#include "fsl_ov5640.h"

#define ADDRESS 0x3c

/* The whole view, binned and upright, with VSYNC high during a frame. */
static const uint16_t base_table[][2] = {
    {0x3008, 0x42}, {0x3103, 0x03}, {0x3034, 0x18}, {0x3035, 0x11}, {0x3036, 0x38}, {0x3037, 0x13},
    {0x3108, 0x01}, {0x3800, 0x00}, {0x3801, 0x00}, {0x3802, 0x00}, {0x3803, 0x04}, {0x3804, 0x0a},
    {0x3805, 0x3f}, {0x3806, 0x07}, {0x3807, 0x9b}, {0x380c, 0x07}, {0x380d, 0x68}, {0x380e, 0x03},
    {0x380f, 0xd8}, {0x3811, 0x10}, {0x3813, 0x06}, {0x3814, 0x31}, {0x3815, 0x31}, {0x3820, 0x41},
    {0x3821, 0x07}, {0x3a0f, 0x30}, {0x3a10, 0x28}, {0x3a1b, 0x30}, {0x3a1e, 0x26}, {0x5000, 0xa7},
    {0x5001, 0xa3}, {0x460c, 0x22}, {0x3824, 0x01}, {0x4740, 0x21}, {0x3017, 0x7f}, {0x3018, 0xfc},
};

static status_t put(camera_device_handle_t *handle, uint16_t reg, uint8_t value)
{
    const ov5640_resource_t *resource = handle->resource;

    return SCCB_WriteReg(ADDRESS, reg, value, resource->i2cSendFunc);
}

static status_t start(camera_device_handle_t *handle)
{
    return put(handle, 0x3008, 0x02);
}

static status_t stop(camera_device_handle_t *handle)
{
    return put(handle, 0x3008, 0x42);
}

static status_t power_up(camera_device_handle_t *handle)
{
    const ov5640_resource_t *resource = handle->resource;
    uint8_t id[2];

    resource->pullPowerDownPin(true);
    resource->pullResetPin(false);
    VIDEO_DelayMs(5);
    resource->pullPowerDownPin(false);
    VIDEO_DelayMs(1);
    resource->pullResetPin(true);
    VIDEO_DelayMs(20);

    if (resource->i2cReceiveFunc(ADDRESS, 0x300a, 2, id, 2) || memcmp(id, "\x56\x40", 2) != 0)
        return kStatus_Fail;

    status_t status = put(handle, 0x3008, 0x82);

    VIDEO_DelayMs(5);
    return status;
}

/* It has reset the chip by the time that it refuses a mode. Like NXP's, it calls UYVY "YUYV". */
static status_t init(camera_device_handle_t *handle, const camera_config_t *config)
{
    const ov5640_resource_t *resource = handle->resource;
    const uint32_t size = config->resolution;
    const uint8_t size_bytes[] = {size >> 8, size, size >> 24, size >> 16};
    const bool is_rgb = config->pixelFormat == kVIDEO_PixelFormatRGB565;

    assert(config->interface == kCAMERA_InterfaceGatedClock && config->bytesPerPixel == 2);
    assert(config->controlFlags == (kCAMERA_HrefActiveHigh | kCAMERA_DataLatchOnRisingEdge));

    status_t status = power_up(handle);

    if (status != kStatus_Success)
        return status;
    if (size > FSL_VIDEO_RESOLUTION(1280, 720) || config->framePerSec == 25)
        return kStatus_InvalidArgument;

    for (size_t i = 0; i < ARRAY_SIZE(base_table); i++)
        status |= put(handle, base_table[i][0], base_table[i][1]);

    status |= resource->i2cSendFunc(ADDRESS, 0x3808, 2, size_bytes, sizeof(size_bytes));
    status |= put(handle, 0x3035, config->framePerSec == 15 ? 0x21 : 0x11);
    status |= put(handle, 0x4300, is_rgb ? 0x6f : 0x3f);
    status |= put(handle, 0x501f, is_rgb);
    return status | start(handle);
}

static status_t control(camera_device_handle_t *handle, camera_device_cmd_t command, int32_t value)
{
    static const char *const names[] = {"Brightness", "Contrast", "Saturation", "LightMode"};

    if (command != kCAMERA_DeviceSpecialEffect) {
        printf("%s(%d)\n", names[command - kCAMERA_DeviceBrightness], value);
        return kStatus_Success;
    }

    /* Of the effects, it has only none and grey. */
    return value > 1 ? kStatus_InvalidArgument : put(handle, 0x5580, value << 5);
}

const camera_device_operations_t ov5640_ops = {
    .init = init,
    .start = start,
    .stop = stop,
    .control = control,
};
