/* A stand-in for ST's driver. The controls that leave the picture alone print their calls. */

#include <stdio.h>

#include "ov5640.h"

/* The whole view, turned by 180 degrees, with both syncs low during the data. */
static const uint16_t base_table[][2] = {
    {0x3008, 0x42}, {0x3103, 0x03}, {0x3034, 0x18}, {0x3035, 0x11}, {0x3036, 0x38}, {0x3037, 0x13},
    {0x3108, 0x01}, {0x3800, 0x00}, {0x3801, 0x00}, {0x3802, 0x00}, {0x3803, 0x04}, {0x3804, 0x0a},
    {0x3805, 0x3f}, {0x3806, 0x07}, {0x3807, 0x9b}, {0x380c, 0x07}, {0x380d, 0x68}, {0x380e, 0x03},
    {0x380f, 0xd8}, {0x3811, 0x10}, {0x3813, 0x06}, {0x3814, 0x31}, {0x3815, 0x31}, {0x3820, 0x47},
    {0x3821, 0x01}, {0x3a0f, 0x30}, {0x3a10, 0x28}, {0x3a1b, 0x30}, {0x3a1e, 0x26}, {0x5000, 0xa7},
    {0x5001, 0xa3}, {0x460c, 0x22}, {0x3824, 0x01}, {0x4740, 0x22}, {0x3017, 0x7f}, {0x3018, 0xfc},
};

static int32_t put(OV5640_Object_t *camera, uint16_t reg, uint8_t value)
{
    return ov5640_write_reg(&camera->IO, reg, &value, 1);
}

static int32_t put_bits(OV5640_Object_t *camera, uint16_t reg, uint8_t mask, int on)
{
    uint8_t value;

    if (ov5640_read_reg(&camera->IO, reg, &value, 1) != OV5640_OK)
        return OV5640_ERROR;

    return put(camera, reg, on ? value | mask : value & ~mask);
}

static int32_t reset(OV5640_Object_t *camera, uint32_t wait_ms)
{
    int32_t code = put(camera, 0x3008, 0x82);
    uint32_t start = camera->IO.GetTick();

    while (camera->IO.GetTick() - start < wait_ms)
        continue;
    return code;
}

int32_t OV5640_RegisterBusIO(OV5640_Object_t *camera, OV5640_IO_t *io)
{
    camera->IO = *io;
    return io->Init && io->DeInit && io->Address == 0x78 ? io->Init() : OV5640_ERROR;
}

int32_t OV5640_ReadID(OV5640_Object_t *camera, uint32_t *id)
{
    uint8_t bytes[2];

    if (reset(camera, 500) || ov5640_read_reg(&camera->IO, 0x300a, bytes, 2))
        return OV5640_ERROR;

    *id = bytes[0] << 8 | bytes[1];
    return OV5640_OK;
}

int32_t OV5640_SetResolution(OV5640_Object_t *camera, uint32_t resolution)
{
    static const uint16_t sizes[][2] = {{160, 120}, {320, 240}, {480, 272}, {640, 480}, {800, 480}};
    const uint16_t *size = sizes[resolution];
    uint8_t bytes[] = {size[0] >> 8, size[0], size[1] >> 8, size[1]};

    return ov5640_write_reg(&camera->IO, 0x3808, bytes, sizeof(bytes));
}

/* As in ST's, nothing here turns JPEG off again. */
static int32_t set_format(OV5640_Object_t *camera, uint32_t format)
{
    static const uint8_t settings[][2] = {
        [OV5640_RGB565] = {0x6f, 1}, [OV5640_RGB888] = {0x23, 1}, [OV5640_YUV422] = {0x30, 0},
        [OV5640_Y8] = {0x10, 0},     [OV5640_JPEG] = {0x30, 0},
    };

    if (put(camera, 0x4300, settings[format][0]) || put(camera, 0x501f, settings[format][1]))
        return OV5640_ERROR;
    if (format != OV5640_JPEG)
        return OV5640_OK;

    return put(camera, 0x4713, 3) | put(camera, 0x3002, 0) | put(camera, 0x3006, 0xff) |
           put_bits(camera, 0x3821, 0x20, 1);
}

int32_t OV5640_Init(OV5640_Object_t *camera, uint32_t resolution, uint32_t format)
{
    if (camera->IsInitialized)
        return OV5640_OK;
    if (camera->Mode != 0 || reset(camera, 6))
        return OV5640_ERROR;

    for (unsigned i = 0; i < sizeof(base_table) / sizeof(base_table[0]); i++) {
        if (put(camera, base_table[i][0], base_table[i][1]))
            return OV5640_ERROR;
    }
    if (OV5640_SetResolution(camera, resolution) || set_format(camera, format))
        return OV5640_ERROR;

    camera->IsInitialized = 1;
    return OV5640_Start(camera);
}

int32_t OV5640_DeInit(OV5640_Object_t *camera)
{
    camera->IsInitialized = 0;
    return OV5640_OK;
}

int32_t OV5640_Start(OV5640_Object_t *camera)
{
    return put(camera, 0x3008, 0x02);
}

int32_t OV5640_Stop(OV5640_Object_t *camera)
{
    return put(camera, 0x3008, 0x42);
}

int32_t OV5640_MirrorFlipConfig(OV5640_Object_t *camera, uint32_t config)
{
    return put_bits(camera, 0x3820, 0x06, config & OV5640_FLIP) |
           put_bits(camera, 0x3821, 0x06, config & OV5640_MIRROR);
}

int32_t OV5640_ColorbarModeConfig(OV5640_Object_t *camera, uint32_t mode)
{
    return put(camera, 0x503d, (uint8_t[]){0x00, 0x80, 0x8c}[mode]);
}

#define PRINTED(name)                                             \
    int32_t OV5640_##name(OV5640_Object_t *camera, int32_t value) \
    {                                                             \
        printf(#name "(%d)\n", value);                            \
        return OV5640_OK;                                         \
    }

PRINTED(SetBrightness)
PRINTED(SetContrast)
PRINTED(SetSaturation)
PRINTED(SetHueDegree)
PRINTED(SetColorEffect)
PRINTED(SetLightMode)
PRINTED(ZoomConfig)
PRINTED(NightModeConfig)
