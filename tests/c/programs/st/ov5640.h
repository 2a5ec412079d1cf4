/* A stand-in for the header of ST's driver. */

#pragma once

#include "ov5640_reg.h"

enum { OV5640_OK = 0, OV5640_ERROR = -1 };
enum { OV5640_R160x120, OV5640_R320x240, OV5640_R480x272, OV5640_R640x480, OV5640_R800x480 };
enum { OV5640_RGB565, OV5640_RGB888, OV5640_YUV422, OV5640_Y8 = 7, OV5640_JPEG };
enum { OV5640_MIRROR_FLIP_NONE, OV5640_FLIP, OV5640_MIRROR, OV5640_MIRROR_FLIP };
enum { OV5640_ZOOM_x8, OV5640_ZOOM_x4 = 0x11, OV5640_ZOOM_x2 = 0x22, OV5640_ZOOM_x1 = 0x44 };

enum {
    OV5640_COLOR_EFFECT_NONE = 0,
    OV5640_COLOR_EFFECT_BLUE = 1,
    OV5640_COLOR_EFFECT_RED = 2,
    OV5640_COLOR_EFFECT_GREEN = 4,
    OV5640_COLOR_EFFECT_BW = 8,
    OV5640_COLOR_EFFECT_SEPIA = 16,
    OV5640_COLOR_EFFECT_NEGATIVE = 32,
};

enum {
    OV5640_LIGHT_AUTO = 0,
    OV5640_LIGHT_SUNNY = 1,
    OV5640_LIGHT_OFFICE = 2,
    OV5640_LIGHT_HOME = 4,
    OV5640_LIGHT_CLOUDY = 8,
};

typedef struct {
    OV5640_IO_t IO;
    uint8_t IsInitialized;
    uint8_t Mode;
} OV5640_Object_t;

int32_t OV5640_RegisterBusIO(OV5640_Object_t *camera, OV5640_IO_t *io);
int32_t OV5640_ReadID(OV5640_Object_t *camera, uint32_t *id);
int32_t OV5640_Init(OV5640_Object_t *camera, uint32_t resolution, uint32_t format);
int32_t OV5640_DeInit(OV5640_Object_t *camera);
int32_t OV5640_Start(OV5640_Object_t *camera);
int32_t OV5640_Stop(OV5640_Object_t *camera);
int32_t OV5640_SetResolution(OV5640_Object_t *camera, uint32_t resolution);
int32_t OV5640_MirrorFlipConfig(OV5640_Object_t *camera, uint32_t config);
int32_t OV5640_ColorbarModeConfig(OV5640_Object_t *camera, uint32_t mode);
int32_t OV5640_SetBrightness(OV5640_Object_t *camera, int32_t value);
int32_t OV5640_SetContrast(OV5640_Object_t *camera, int32_t value);
int32_t OV5640_SetSaturation(OV5640_Object_t *camera, int32_t value);
int32_t OV5640_SetHueDegree(OV5640_Object_t *camera, int32_t value);
int32_t OV5640_SetColorEffect(OV5640_Object_t *camera, int32_t value);
int32_t OV5640_SetLightMode(OV5640_Object_t *camera, int32_t value);
int32_t OV5640_ZoomConfig(OV5640_Object_t *camera, int32_t value);
int32_t OV5640_NightModeConfig(OV5640_Object_t *camera, int32_t value);
