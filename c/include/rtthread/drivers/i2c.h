/* I2C buses. Addresses have 7 bits, and are not shifted. */

#ifndef CAMBOARD_DRIVERS_I2C_H
#define CAMBOARD_DRIVERS_I2C_H

#include <rtthread.h>

#define RT_I2C_WR 0x00
#define RT_I2C_RD 0x01

/* These have no effect here. */
#define RT_I2C_ADDR_10BIT 0x04
#define RT_I2C_NO_START 0x10
#define RT_I2C_IGNORE_NACK 0x20
#define RT_I2C_NO_READ_ACK 0x40
#define RT_I2C_NO_STOP 0x80

struct rt_i2c_msg {
    rt_uint16_t addr;
    rt_uint16_t flags;
    rt_uint16_t len;
    rt_uint8_t *buf;
};

struct rt_i2c_bus_device {
    struct rt_device parent;
};

/* Only a record: no call takes it. */
struct rt_i2c_client {
    struct rt_device parent;
    struct rt_i2c_bus_device *bus;
    rt_uint16_t client_addr;
};

struct rt_i2c_bus_device *rt_i2c_bus_device_find(const char *name);

/* Keeps other threads off the bus, across several transfers. */
rt_err_t rt_i2c_bus_lock(struct rt_i2c_bus_device *bus, rt_tick_t ticks);
rt_err_t rt_i2c_bus_unlock(struct rt_i2c_bus_device *bus);

rt_inline rt_err_t rt_i2c_control(struct rt_i2c_bus_device *bus, rt_uint32_t cmd, rt_uint32_t arg)
{
    return rt_device_control(&bus->parent, cmd, (void *)arg);
}

/* The results are unsigned, and a NACK is -19: compare them with the count. */
rt_size_t rt_i2c_transfer(struct rt_i2c_bus_device *bus, struct rt_i2c_msg messages[],
                          rt_uint32_t count);
rt_size_t rt_i2c_master_send(struct rt_i2c_bus_device *bus, rt_uint16_t addr, rt_uint16_t flags,
                             const rt_uint8_t *bytes, rt_uint32_t count);
rt_size_t rt_i2c_master_recv(struct rt_i2c_bus_device *bus, rt_uint16_t addr, rt_uint16_t flags,
                             rt_uint8_t *bytes, rt_uint32_t count);

#endif
