/* Zephyr's pins, I2C bus, time and console, on the board's. */

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include <zephyr/drivers/gpio.h>
#include <zephyr/drivers/i2c.h>
#include <zephyr/logging/log.h>

#include "glue.h"

/* The longest that a chip of the board wants after its power-down, and after its reset, has ended. */
#define WAKE_MS 3
#define START_MS 20

const struct device camboard_zephyr_gpio = { .name = "gpio0" };
const struct device camboard_zephyr_i2c = { .name = "i2c0" };

/* Pins */

static struct pin {
    void (*drive)(bool high);
    bool is_output;
    bool is_high;
} pins[] = {
    [CAMBOARD_PIN_RESETB] = { camboard_drive_resetb },
    [CAMBOARD_PIN_PWDN] = { camboard_drive_pwdn },
};

/* RESETB is active low on every chip, but the devicetrees for these three call it active high. */
static bool is_reset_active_low(void)
{
#ifdef CAMBOARD_ZEPHYR_RESET_FLAGS
    return (CAMBOARD_ZEPHYR_RESET_FLAGS) & GPIO_ACTIVE_LOW;
#else
    const char *chip = camboard_chip_name();

    return strcmp(chip, "ov2640") != 0 && strcmp(chip, "ov7670") != 0 && strcmp(chip, "ov7725") != 0;
#endif
}

static bool is_active_low(const struct gpio_dt_spec *spec)
{
    bool is_flagged = spec->dt_flags & GPIO_ACTIVE_LOW;

    return is_flagged && (spec->pin != CAMBOARD_PIN_RESETB || is_reset_active_low());
}

static struct pin *pin_of(const struct gpio_dt_spec *spec)
{
    if (spec->port == &camboard_zephyr_gpio && spec->pin < ARRAY_SIZE(pins))
        return &pins[spec->pin];

    camboard_log_error("the driver uses a gpio_dt_spec that is not in the devicetree");
    return NULL;
}

/* The level is kept for a pin that is not an output yet. */
static int set_level(struct pin *pin, bool high)
{
    pin->is_high = high;
    if (pin->is_output)
        pin->drive(high);
    return 0;
}

int gpio_pin_configure_dt(const struct gpio_dt_spec *spec, gpio_flags_t flags)
{
    struct pin *pin = pin_of(spec);

    if (!pin)
        return -ENODEV;

    if (pin->is_output && !(flags & GPIO_OUTPUT)) {
        camboard_log_error("the zephyr layer cannot turn an output back into an input");
        return -ENOTSUP;
    }

    pin->is_output = flags & GPIO_OUTPUT;
    if (!(flags & (GPIO_OUTPUT_INIT_LOW | GPIO_OUTPUT_INIT_HIGH)))
        return set_level(pin, pin->is_high);

    bool high = flags & GPIO_OUTPUT_INIT_HIGH;

    return flags & GPIO_OUTPUT_INIT_LOGICAL ? gpio_pin_set_dt(spec, high) : set_level(pin, high);
}

int gpio_pin_set_dt(const struct gpio_dt_spec *spec, int value)
{
    struct pin *pin = pin_of(spec);

    return pin ? set_level(pin, (value != 0) != is_active_low(spec)) : -ENODEV;
}

int gpio_pin_toggle_dt(const struct gpio_dt_spec *spec)
{
    struct pin *pin = pin_of(spec);

    return pin ? set_level(pin, !pin->is_high) : -ENODEV;
}

int camboard_zephyr_power_up(void)
{
    bool has_reset = DT_INST_NODE_HAS_PROP(0, reset_gpios);
    bool has_pwdn = DT_INST_NODE_HAS_PROP(0, pwdn_gpios) || DT_INST_NODE_HAS_PROP(0, powerdown_gpios);

    if (camboard_set_mclk(DT_INST_PROP(0, clock_frequency)) != 0) {
        camboard_log_error("MCLK cannot run at %d Hz", DT_INST_PROP(0, clock_frequency));
        return -EINVAL;
    }

    /* A module holds its reset for a moment after power-on. */
    if (!has_reset)
        camboard_drive_resetb(false);
    if (!has_pwdn)
        camboard_drive_pwdn(false);

    camboard_enable_mclk(true);
    k_msleep(WAKE_MS);

    if (!has_reset) {
        camboard_drive_resetb(true);
        k_msleep(START_MS);
    }
    return 0;
}

void camboard_zephyr_explain_reset(void)
{
    const struct pin *reset = &pins[CAMBOARD_PIN_RESETB];

    if (!reset->is_output || reset->is_high)
        return;

    camboard_log_error("the driver has left RESETB low. If it expects the other sense of "
                       "reset-gpios, give -D CAMBOARD_ZEPHYR_RESET_FLAGS=%s",
                       is_reset_active_low() ? "GPIO_ACTIVE_HIGH" : "GPIO_ACTIVE_LOW");
}

/* I2C */

int i2c_configure(const struct device *bus, uint32_t config)
{
    return 0;
}

static bool is_read(const struct i2c_msg *msg)
{
    return msg->flags & I2C_MSG_READ;
}

/* Sends the messages up to one STOP. `bytes` has room for all their data, end to end. */
static int transfer_through(uint8_t *bytes, struct i2c_msg *msgs, unsigned count, uint16_t address)
{
    struct camboard_i2c_message joined[count];
    unsigned joined_count = 0;
    uint8_t *next = bytes;

    for (struct i2c_msg *msg = msgs; msg < msgs + count; msg++) {
        if (msg == msgs || msg->flags & I2C_MSG_RESTART || is_read(msg) != is_read(msg - 1))
            joined[joined_count++] = (struct camboard_i2c_message){ address, is_read(msg), 0, next };

        if (!is_read(msg) && msg->len > 0)
            memcpy(next, msg->buf, msg->len);

        joined[joined_count - 1].length += msg->len;
        next += msg->len;
    }

    if (camboard_i2c_transfer(joined, joined_count) != 0)
        return -EIO;

    for (struct i2c_msg *msg = msgs; msg < msgs + count; msg++) {
        if (is_read(msg) && msg->len > 0)
            memcpy(msg->buf, bytes, msg->len);
        bytes += msg->len;
    }
    return 0;
}

static int transfer_to_stop(struct i2c_msg *msgs, unsigned count, uint16_t address)
{
    uint8_t few_bytes[16];
    uint64_t length = 0;

    for (unsigned i = 0; i < count; i++)
        length += msgs[i].len;

    if (length <= sizeof(few_bytes))
        return transfer_through(few_bytes, msgs, count, address);

    if (length > UINT16_MAX) {
        camboard_log_error("an I2C transfer of %llu bytes is too long", length);
        return -EINVAL;
    }

    /* Firmware comes in bursts that a thread's stack would not hold. */
    uint8_t *bytes = malloc(length);
    int code = bytes ? transfer_through(bytes, msgs, count, address) : -ENOMEM;

    free(bytes);
    return code;
}

int i2c_transfer(const struct device *bus, struct i2c_msg *msgs, uint8_t count, uint16_t addr)
{
    if (bus != &camboard_zephyr_i2c) {
        camboard_log_error("the driver uses an I2C bus that is not in the devicetree");
        return -ENODEV;
    }

    uint16_t address = addr == CAMBOARD_SENSOR_ADDRESS ? camboard_chip_address() : addr;
    unsigned first = 0;
    int code = 0;

    for (unsigned i = 0; code == 0 && i < count; i++) {
        if (msgs[i].flags & I2C_MSG_STOP || i + 1 == count) {
            code = transfer_to_stop(&msgs[first], i + 1 - first, address);
            first = i + 1;
        }
    }
    return code;
}

/* Time and memory */

int32_t k_sleep(k_timeout_t timeout)
{
    camboard_delay_us(CLAMP(timeout.us, 0, UINT32_MAX));
    return 0;
}

int32_t k_msleep(int32_t ms)
{
    return k_sleep(K_MSEC(ms));
}

int32_t k_usleep(int32_t us)
{
    return k_sleep(K_USEC(us));
}

void k_busy_wait(uint32_t us)
{
    camboard_delay_us(us);
}

int64_t k_uptime_get(void)
{
    return camboard_time_ms();
}

uint32_t k_uptime_get_32(void)
{
    return camboard_time_ms();
}

void *k_malloc(size_t size)
{
    return malloc(size);
}

void *k_calloc(size_t count, size_t size)
{
    return calloc(count, size);
}

void k_free(void *memory)
{
    free(memory);
}

/* The console */

void printk(const char *format, ...)
{
    va_list args;

    va_start(args, format);
    vprintf(format, args);
    va_end(args);
}

void camboard_zephyr_log(int level, const char *module, const char *format, ...)
{
    static const char *const tags[] = { "", "err", "wrn", "inf", "dbg" };
    char message[160];
    va_list args;

    va_start(args, format);
    vsnprintf(message, sizeof(message), format, args);
    va_end(args);

    printf("<%s> %s: %s\n", tags[level], module, message);
}
