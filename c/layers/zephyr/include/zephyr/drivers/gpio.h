/* The sensor's two pins, RESETB and PWDN. */

#ifndef CAMBOARD_ZEPHYR_DRIVERS_GPIO_H
#define CAMBOARD_ZEPHYR_DRIVERS_GPIO_H

#include <zephyr/device.h>
#include <zephyr/dt-bindings/gpio/gpio.h>

#define GPIO_INPUT (1U << 16)
#define GPIO_OUTPUT (1U << 17)
#define GPIO_OUTPUT_INIT_LOW (1U << 18)
#define GPIO_OUTPUT_INIT_HIGH (1U << 19)
#define GPIO_OUTPUT_INIT_LOGICAL (1U << 20)

#define GPIO_OUTPUT_LOW (GPIO_OUTPUT | GPIO_OUTPUT_INIT_LOW)
#define GPIO_OUTPUT_HIGH (GPIO_OUTPUT | GPIO_OUTPUT_INIT_HIGH)
#define GPIO_OUTPUT_INACTIVE (GPIO_OUTPUT_LOW | GPIO_OUTPUT_INIT_LOGICAL)
#define GPIO_OUTPUT_ACTIVE (GPIO_OUTPUT_HIGH | GPIO_OUTPUT_INIT_LOGICAL)

typedef uint8_t gpio_pin_t;
typedef uint16_t gpio_dt_flags_t;
typedef uint32_t gpio_flags_t;

struct gpio_dt_spec {
    const struct device *port;
    gpio_pin_t pin;
    gpio_dt_flags_t dt_flags;
};

extern const struct device camboard_zephyr_gpio;

/* For some chips the reset's sense is turned round when the program runs: see hardware.c. */
#define GPIO_DT_SPEC_GET(node, name)                                                             \
    {                                                                                            \
        .port = &camboard_zephyr_gpio,                                                           \
        .pin = DT_PROP(0, name),                                                                 \
        .dt_flags = DT_PROP(0, name) == CAMBOARD_PIN_RESETB ? GPIO_ACTIVE_LOW : GPIO_ACTIVE_HIGH \
    }
#define GPIO_DT_SPEC_GET_OR(node, name, ...) \
    COND_CODE_1(DT_NODE_HAS_PROP(0, name), (GPIO_DT_SPEC_GET(0, name)), (__VA_ARGS__))

#define GPIO_DT_SPEC_INST_GET GPIO_DT_SPEC_GET
#define GPIO_DT_SPEC_INST_GET_OR GPIO_DT_SPEC_GET_OR

int gpio_pin_configure_dt(const struct gpio_dt_spec *spec, gpio_flags_t flags);
int gpio_pin_set_dt(const struct gpio_dt_spec *spec, int value);
int gpio_pin_toggle_dt(const struct gpio_dt_spec *spec);

static inline bool gpio_is_ready_dt(const struct gpio_dt_spec *spec)
{
    return device_is_ready(spec->port);
}

#endif
