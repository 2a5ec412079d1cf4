/* The pins, the clock, the I2C bus and the time, for every layer. */

#include <stdarg.h>
#include <stdio.h>

#include <board.h>
#include <camera.h>

#include "include/camboard/layer.h"
#include "wiring.h"

/* Up to this long, a delay spins. A longer one lets other threads run. */
#define LONGEST_SPIN_US 2000

#define TICK_MS ((1000 + RT_TICK_PER_SECOND - 1) / RT_TICK_PER_SECOND)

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
static void drive_pin(struct GPIO_REG *bank, uint32_t pin, bool high)
{
    HAL_GPIO_SetPinLevel(bank, pin, high ? GPIO_HIGH : GPIO_LOW);
    HAL_GPIO_SetPinDirection(bank, pin, GPIO_OUT);
}

void camboard_drive_pwdn(bool high)
{
    drive_pin(CAMERA_PWDN_GPIO_GROUP, CAMERA_PWDN_GPIO_PIN, high);
}

void camboard_drive_resetb(bool high)
{
    drive_pin(CAMERA_RST_GPIO_GROUP, CAMERA_RST_GPIO_PIN, high);
}

int camboard_set_mclk(uint32_t hz)
{
    return rk_clk_set_rate(CLK_CIFOUT, hz);
}

void camboard_enable_mclk(bool on)
{
    static bool is_on;
    rk_clk_gate *gate = rk_get_clk_gate_from_id(CLK_CIFOUT_GATE);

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

    struct rt_i2c_msg converted[count];

    for (unsigned i = 0; i < count; i++) {
        converted[i] = (struct rt_i2c_msg){
            .addr = messages[i].address,
            .flags = messages[i].is_read ? RT_I2C_RD : RT_I2C_WR,
            .len = messages[i].length,
            .buf = messages[i].data,
        };
    }

    return rt_i2c_transfer(rt_i2c_bus_device_find("i2c0"), converted, count) == count ? 0 : -1;
}

/* A sleep ends on a tick, and its first tick may be nearly over, so it gets one more. */
void camboard_delay_us(uint32_t us)
{
    if (us <= LONGEST_SPIN_US)
        HAL_DelayUs(us);
    else
        rt_thread_mdelay((us - 1) / 1000 + 1 + TICK_MS);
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

void camboard_log_error(const char *format, ...)
{
    char message[256];
    va_list args;

    va_start(args, format);
    vsnprintf(message, sizeof(message), format, args);
    va_end(args);

    camboard_report("sensor_0", message);
}
