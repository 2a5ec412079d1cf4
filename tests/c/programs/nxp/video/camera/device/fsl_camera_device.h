#pragma once

#include "fsl_camera.h"

typedef enum {
    kCAMERA_DeviceBrightness = 10,
    kCAMERA_DeviceContrast,
    kCAMERA_DeviceSaturation,
    kCAMERA_DeviceLightMode,
    kCAMERA_DeviceSpecialEffect,
} camera_device_cmd_t;

typedef struct {
    const struct camera_device_operations *ops;
    void *resource;
} camera_device_handle_t;

typedef struct camera_device_operations {
    status_t (*init)(camera_device_handle_t *handle, const camera_config_t *config);
    status_t (*start)(camera_device_handle_t *handle);
    status_t (*stop)(camera_device_handle_t *handle);
    status_t (*control)(camera_device_handle_t *handle, camera_device_cmd_t command, int32_t value);
} camera_device_operations_t;

#define CAMERA_DEVICE_Init(handle, config) (handle)->ops->init(handle, config)
#define CAMERA_DEVICE_Start(handle) (handle)->ops->start(handle)
#define CAMERA_DEVICE_Stop(handle) (handle)->ops->stop(handle)
#define CAMERA_DEVICE_Control(handle, command, value) (handle)->ops->control(handle, command, value)
