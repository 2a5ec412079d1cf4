/* Pins, numbered as the bank times 32 plus the index. */

#ifndef CAMBOARD_DRIVERS_PIN_H
#define CAMBOARD_DRIVERS_PIN_H

#include <rtthread.h>

#define BANK_PIN(bank, index) ((bank) * 32 + (index))

#define PIN_LOW 0
#define PIN_HIGH 1

#define PIN_MODE_OUTPUT 0
#define PIN_MODE_INPUT 1
#define PIN_MODE_INPUT_PULLUP 2
#define PIN_MODE_INPUT_PULLDOWN 3
#define PIN_MODE_OUTPUT_OD 4

#define PIN_IRQ_MODE_RISING 0
#define PIN_IRQ_MODE_FALLING 1
#define PIN_IRQ_MODE_RISING_FALLING 2
#define PIN_IRQ_MODE_HIGH_LEVEL 3
#define PIN_IRQ_MODE_LOW_LEVEL 4

#define PIN_IRQ_DISABLE 0
#define PIN_IRQ_ENABLE 1
#define PIN_IRQ_PIN_NONE -1

/* The number of a pin such as "GPIO1_A5", or -RT_EINVAL. */
rt_base_t rt_pin_get(const char *name);

void rt_pin_mode(rt_base_t pin, rt_base_t mode);
void rt_pin_write(rt_base_t pin, rt_base_t level);
int rt_pin_read(rt_base_t pin);

/* As in Rockchip's driver, the errors of these three are positive. */
rt_err_t rt_pin_attach_irq(rt_int32_t pin, rt_uint32_t mode, void (*handler)(void *), void *argument);
rt_err_t rt_pin_detach_irq(rt_int32_t pin);
rt_err_t rt_pin_irq_enable(rt_base_t pin, rt_uint32_t enabled);

#endif
