#pragma once

#include "fsl_common.h"

typedef status_t (*sccb_i2c_send_func_t)(uint8_t address, uint32_t reg, uint8_t reg_bytes,
                                         const uint8_t *data, uint8_t length);
typedef status_t (*sccb_i2c_receive_func_t)(uint8_t address, uint32_t reg, uint8_t reg_bytes,
                                            uint8_t *data, uint8_t length);

status_t SCCB_WriteReg(uint8_t address, uint32_t reg, uint8_t value, sccb_i2c_send_func_t send);
