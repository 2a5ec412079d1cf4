#pragma once

#include "fsl_camera_device.h"
#include "fsl_sccb.h"

typedef struct {
    void (*pullPowerDownPin)(bool high);
    void (*pullResetPin)(bool high);
    sccb_i2c_receive_func_t i2cReceiveFunc;
    sccb_i2c_send_func_t i2cSendFunc;
} ov5640_resource_t;

extern const camera_device_operations_t ov5640_ops;
