/* The sensor's I2C bus. Success is 0, and a NACK is -EIO. */

#ifndef CAMBOARD_ZEPHYR_DRIVERS_I2C_H
#define CAMBOARD_ZEPHYR_DRIVERS_I2C_H

#include <zephyr/device.h>

#define I2C_SPEED_STANDARD 1U
#define I2C_SPEED_FAST 2U
#define I2C_SPEED_SET(speed) ((speed) << 1)
#define I2C_MODE_CONTROLLER 0x10U
#define I2C_MODE_MASTER I2C_MODE_CONTROLLER

#define I2C_MSG_WRITE 0U
#define I2C_MSG_READ 1U
#define I2C_MSG_RW_MASK 1U
#define I2C_MSG_STOP 2U
#define I2C_MSG_RESTART 4U

/* Neighbours of one direction, with no STOP or RESTART between them, are one message on the wire. */
struct i2c_msg {
    uint8_t *buf;
    uint32_t len;
    uint8_t flags;
};

struct i2c_dt_spec {
    const struct device *bus;
    uint16_t addr;
};

extern const struct device camboard_zephyr_i2c;

#define I2C_DT_SPEC_GET(node) { .bus = &camboard_zephyr_i2c, .addr = CAMBOARD_SENSOR_ADDRESS }
#define I2C_DT_SPEC_INST_GET I2C_DT_SPEC_GET

int i2c_configure(const struct device *bus, uint32_t config);
int i2c_transfer(const struct device *bus, struct i2c_msg *msgs, uint8_t count, uint16_t addr);

static inline bool i2c_is_ready_dt(const struct i2c_dt_spec *spec)
{
    return device_is_ready(spec->bus);
}

static inline int i2c_transfer_dt(const struct i2c_dt_spec *spec, struct i2c_msg *msgs,
                                  uint8_t count)
{
    return i2c_transfer(spec->bus, msgs, count, spec->addr);
}

static inline int i2c_write(const struct device *bus, const uint8_t *buf, uint32_t len,
                            uint16_t addr)
{
    struct i2c_msg msg = { (uint8_t *)buf, len, I2C_MSG_WRITE };

    return i2c_transfer(bus, &msg, 1, addr);
}

static inline int i2c_write_dt(const struct i2c_dt_spec *spec, const uint8_t *buf, uint32_t len)
{
    return i2c_write(spec->bus, buf, len, spec->addr);
}

static inline int i2c_read(const struct device *bus, uint8_t *buf, uint32_t len, uint16_t addr)
{
    struct i2c_msg msg = { buf, len, I2C_MSG_READ };

    return i2c_transfer(bus, &msg, 1, addr);
}

static inline int i2c_read_dt(const struct i2c_dt_spec *spec, uint8_t *buf, uint32_t len)
{
    return i2c_read(spec->bus, buf, len, spec->addr);
}

static inline int i2c_write_read(const struct device *bus, uint16_t addr, const void *out,
                                 size_t out_len, void *in, size_t in_len)
{
    struct i2c_msg msgs[] = {
        { (uint8_t *)out, out_len, I2C_MSG_WRITE },
        { in, in_len, I2C_MSG_RESTART | I2C_MSG_READ },
    };

    return i2c_transfer(bus, msgs, 2, addr);
}

static inline int i2c_write_read_dt(const struct i2c_dt_spec *spec, const void *out, size_t out_len,
                                    void *in, size_t in_len)
{
    return i2c_write_read(spec->bus, spec->addr, out, out_len, in, in_len);
}

static inline int i2c_burst_read_dt(const struct i2c_dt_spec *spec, uint8_t reg, uint8_t *buf,
                                    uint32_t len)
{
    return i2c_write_read_dt(spec, &reg, 1, buf, len);
}

static inline int i2c_burst_write_dt(const struct i2c_dt_spec *spec, uint8_t reg,
                                     const uint8_t *buf, uint32_t len)
{
    struct i2c_msg msgs[] = {
        { &reg, 1, I2C_MSG_WRITE },
        { (uint8_t *)buf, len, I2C_MSG_WRITE },
    };

    return i2c_transfer_dt(spec, msgs, 2);
}

static inline int i2c_reg_read_byte_dt(const struct i2c_dt_spec *spec, uint8_t reg, uint8_t *value)
{
    return i2c_burst_read_dt(spec, reg, value, 1);
}

static inline int i2c_reg_write_byte_dt(const struct i2c_dt_spec *spec, uint8_t reg, uint8_t value)
{
    uint8_t bytes[] = { reg, value };

    return i2c_write_dt(spec, bytes, 2);
}

/* It writes only for a change. */
static inline int i2c_reg_update_byte_dt(const struct i2c_dt_spec *spec, uint8_t reg, uint8_t mask,
                                         uint8_t value)
{
    uint8_t old;
    int code = i2c_reg_read_byte_dt(spec, reg, &old);

    if (code != 0 || (old & mask) == (value & mask))
        return code;

    return i2c_reg_write_byte_dt(spec, reg, (old & ~mask) | (value & mask));
}

#endif
