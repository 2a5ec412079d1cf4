/* For the ecosystems that leave the power and the register accesses to the driver's host. */

#ifndef CAMBOARD_HOST_H
#define CAMBOARD_HOST_H

#include <stdlib.h>
#include <string.h>

#include "bytes.h"
#include "layer.h"

/* Starts MCLK, and takes the chip out of power-down and then out of reset. */
static inline int camboard_power_up(uint32_t mclk_hz)
{
    int code = camboard_set_mclk(mclk_hz);

    if (code != 0)
        return code;

    camboard_enable_mclk(true);

    camboard_drive_pwdn(true);
    camboard_delay_us(10000);
    camboard_drive_pwdn(false);
    camboard_delay_us(10000);

    camboard_drive_resetb(false);
    camboard_delay_us(10000);
    camboard_drive_resetb(true);
    camboard_delay_us(20000);
    return 0;
}

struct camboard_register {
    uint8_t address; /* The chip's, in 7 bits */
    uint32_t index;
    uint8_t index_bytes; /* Up to 4. The highest is sent first. */
};

static inline void camboard_put_index(uint8_t *to, struct camboard_register reg)
{
    camboard_put_bytes(reg.index, to, reg.index_bytes, true);
}

static inline int camboard_write_register(struct camboard_register reg, const uint8_t *data,
                                          uint16_t length)
{
    /* A burst of firmware would not fit the stack that the driver runs on. */
    uint8_t on_stack[32];
    size_t size = reg.index_bytes + length;
    uint8_t *bytes = size <= sizeof(on_stack) ? on_stack : malloc(size);

    if (!bytes)
        return -1;

    camboard_put_index(bytes, reg);
    if (length > 0)
        memcpy(bytes + reg.index_bytes, data, length);

    struct camboard_i2c_message message = {.address = reg.address, .length = size, .data = bytes};
    int code = camboard_i2c_transfer(&message, 1);

    if (bytes != on_stack)
        free(bytes);
    return code;
}

/* As on SCCB, which has no repeated START: a STOP comes between the index and the data. */
static inline int camboard_read_register(struct camboard_register reg, uint8_t *data,
                                         uint16_t length)
{
    struct camboard_i2c_message message = {
        .address = reg.address,
        .is_read = true,
        .length = length,
        .data = data,
    };
    int code = camboard_write_register(reg, NULL, 0);

    return code == 0 ? camboard_i2c_transfer(&message, 1) : code;
}

#endif
