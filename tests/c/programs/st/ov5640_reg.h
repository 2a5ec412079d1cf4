#pragma once

#include <cmsis_compiler.h>

typedef struct {
    int32_t (*Init)(void);
    int32_t (*DeInit)(void);
    int32_t (*GetTick)(void);
    int32_t (*ReadReg)(uint16_t address, uint16_t reg, uint8_t *data, uint16_t length);
    int32_t (*WriteReg)(uint16_t address, uint16_t reg, uint8_t *data, uint16_t length);
    uint16_t Address;
} OV5640_IO_t;

int32_t ov5640_read_reg(OV5640_IO_t *io, uint16_t reg, uint8_t *data, uint16_t length);
int32_t ov5640_write_reg(OV5640_IO_t *io, uint16_t reg, uint8_t *data, uint16_t length);
