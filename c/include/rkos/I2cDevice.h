/* I2C buses. Addresses have 7 bits, and are not shifted. */

#ifndef CAMBOARD_RKOS_I2CDEVICE_H
#define CAMBOARD_RKOS_I2CDEVICE_H

#include <kernel/device.h>

#define I2C_DEV0 0
#define I2C_DEV1 1
#define I2C_DEV2 2

#define I2C_10BIT_ADDRESS_16BIT_REG 0
#define I2C_10BIT_ADDRESS_8BIT_REG 1
#define I2C_7BIT_ADDRESS_16BIT_REG 2
#define I2C_7BIT_ADDRESS_8BIT_REG 3

#define NormalMode 0

typedef struct _I2C_DEVICE_CLASS {
    DEVICE_CLASS stI2cDevice;
} I2C_DEVICE_CLASS;

/* `speed` and `RWmode` are ignored, and may be left unset. */
typedef struct _I2C_CMD_ARG {
    uint16 SlaveAddress;
    uint16 RegAddr;
    uint16 speed;
    uint8 addr_reg_fmt;
    uint8 RWmode;
} I2C_CMD_ARG;

/* Returns `size` plus the length of the register's address, or -1. */
rk_err_t I2cDev_SendData(HDC bus, const uint8 *data, uint32 size, I2C_CMD_ARG *arg);

/* Returns `size`, or -1. */
rk_size_t I2cDev_ReadData(HDC bus, uint8 *data, uint32 size, I2C_CMD_ARG *arg);

#endif
