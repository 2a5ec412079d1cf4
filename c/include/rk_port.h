/*
 * What a driver for both systems needs, and the SDK's adapter lacks: I2C, pins, delays, threads,
 * timers and a probe. These names are camboard's, and the same as in TypeScript.
 */

#ifndef CAMBOARD_RK_PORT_H
#define CAMBOARD_RK_PORT_H

#include <adapter/adapter.h>

#ifdef __RK_OS__
#define CAMERA_MCLK CLK_VIP_OUT
#define CAMERA_MCLK_GATE CLK_VIP_PLL_GATE
#else
#define CAMERA_MCLK CLK_CIFOUT
#define CAMERA_MCLK_GATE CLK_CIFOUT_GATE
#endif

/* CAMERA_I2C_BUS, CAMERA_PWDN_PIN, CAMERA_RST_PIN, and RK_PRIORITY_HIGH, _SHELL and _LOW. */
#include <generated/port.h>

/* Makes `int probe(void)` run at boot on RT-Thread, and at `vicap_test dev_create` on RKOS. */
#ifdef __RK_OS__
#define RK_CAMERA_PROBE(probe)                  \
    int rk_camera_init(void) { return probe(); } \
    int rk_camera_init(void)
#else
#define RK_CAMERA_PROBE(probe) INIT_DEVICE_EXPORT(probe)
#endif

/* I2C. Addresses have 7 bits, and are not shifted. */

#define RK_I2C_WR 0
#define RK_I2C_RD 1

struct rk_i2c_msg {
    uint16_t addr;
    uint16_t flags;
    uint16_t len;
    uint8_t *buf;
};

/* Takes "i2c0" or "i2c_0" on both systems. */
rk_i2c_bus_device *rk_i2c_bus_find(const char *name);

/* A failure is negative. Success is the count of messages on RT-Thread, and of bytes on RKOS. */
int rk_i2c_transfer(rk_i2c_bus_device *bus, const struct rk_i2c_msg messages[], uint32_t count);

/* Pins, numbered as the bank times 32 plus the index. */

#ifndef PIN_LOW
#define PIN_LOW 0
#define PIN_HIGH 1
#define PIN_MODE_OUTPUT 0
#define PIN_MODE_INPUT 1
#endif

void rk_pin_mode(int pin, int mode);
void rk_pin_write(int pin, int level);
int rk_pin_read(int pin);

/* Time. A tick is 1 ms on RT-Thread, and 10 ms on RKOS. */

/* Rounds up. */
rk_tick_t rk_tick_from_millisecond(uint32_t ms);
ret_err_t rk_thread_delay(rk_tick_t ticks);

/* RKOS rounds down to whole ticks, but to at least one. */
ret_err_t rk_thread_mdelay(uint32_t ms);

/* Threads. Priority 0 is the highest on RT-Thread, but the lowest on RKOS. */

typedef struct rk_thread *rk_thread_t;

/* The stack's size is in bytes. */
rk_thread_t rk_thread_create(const char *name, void (*entry)(void *), void *arg,
                             uint32_t stack_size, uint32_t priority);
ret_err_t rk_thread_startup(rk_thread_t thread);
ret_err_t rk_thread_delete(rk_thread_t thread);
rk_thread_t rk_thread_self(void);
ret_err_t rk_thread_yield(void);

/* Timers. The callback runs in the tick interrupt on RT-Thread, but in the timer task on RKOS. */

#define RK_TIMER_FLAG_ONE_SHOT 0
#define RK_TIMER_FLAG_PERIODIC 2

typedef struct rk_timer *rk_timer_t;

rk_timer_t rk_timer_create(const char *name, void (*callback)(void *), void *arg, rk_tick_t ticks,
                           uint32_t flag);
ret_err_t rk_timer_start(rk_timer_t timer);
ret_err_t rk_timer_stop(rk_timer_t timer);
ret_err_t rk_timer_delete(rk_timer_t timer);

#endif
