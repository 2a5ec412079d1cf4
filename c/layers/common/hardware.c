/* The pins, the clock, the I2C bus and the time, for every layer. */

#include <stdarg.h>
#include <stdio.h>

#include <rk_port.h>

#include "include/camboard/layer.h"
#include "wiring.h"

/* Up to this long, a delay spins. A longer one lets other threads run. */
#define LONGEST_SPIN_US 2000

static char chip_name[32];

const char *camboard_chip_name(void)
{
    camboard_read_chip(chip_name, sizeof(chip_name));
    return chip_name;
}

uint8_t camboard_chip_address(void)
{
    return camboard_read_chip(chip_name, sizeof(chip_name));
}

uint32_t camboard_bus_pixelcode(void)
{
    struct camboard_bus bus;

    return camboard_read_bus(&bus) ? bus.pixelcode : 0;
}

/* The level goes first, so that the pin does not glitch as it becomes an output. */
static void drive_pin(int pin, bool high)
{
    rk_pin_write(pin, high ? PIN_HIGH : PIN_LOW);
    rk_pin_mode(pin, PIN_MODE_OUTPUT);
}

void camboard_drive_pwdn(bool high)
{
    drive_pin(CAMERA_PWDN_PIN, high);
}

void camboard_drive_resetb(bool high)
{
    drive_pin(CAMERA_RST_PIN, high);
}

int camboard_set_mclk(uint32_t hz)
{
    return rk_clk_set_rate(CAMERA_MCLK, hz);
}

void camboard_enable_mclk(bool on)
{
    static bool is_on;
    rk_clk_gate *gate = rk_get_clk_gate_from_id(CAMERA_MCLK_GATE);

    if (on && !is_on)
        rk_clk_enable(gate);
    if (!on && is_on)
        rk_clk_disable(gate);

    is_on = on;
}

int camboard_i2c_transfer(const struct camboard_i2c_message *messages, unsigned count)
{
    if (count == 0)
        return 0;

    struct rk_i2c_msg converted[count];

    for (unsigned i = 0; i < count; i++) {
        converted[i] = (struct rk_i2c_msg){
            .addr = messages[i].address,
            .flags = messages[i].is_read ? RK_I2C_RD : RK_I2C_WR,
            .len = messages[i].length,
            .buf = messages[i].data,
        };
    }

    return rk_i2c_transfer(rk_i2c_bus_find(CAMERA_I2C_BUS), converted, count) < 0 ? -1 : 0;
}

/* A sleep ends on a tick, and its first tick may be nearly over, so it gets one more. */
void camboard_delay_us(uint32_t us)
{
    if (us <= LONGEST_SPIN_US)
        HAL_DelayUs(us);
    else
        rk_thread_delay(rk_tick_from_millisecond((us - 1) / 1000 + 1) + 1);
}

uint32_t camboard_time_ms(void)
{
    return HAL_GetTick();
}

uint64_t camboard_time_us(void)
{
    uint64_t us;

    camboard_read_time(&us);
    return us;
}

bool camboard_test_and_set(bool *flag)
{
    dt_base_t level = rk_hw_interrupt_disable();
    bool was_set = *flag;

    *flag = true;
    rk_hw_interrupt_enable(level);
    return was_set;
}

void camboard_log_error(const char *format, ...)
{
    char message[256];
    va_list args;

    va_start(args, format);
    vsnprintf(message, sizeof(message), format, args);
    va_end(args);

    camboard_report("sensor_0", message);
}
