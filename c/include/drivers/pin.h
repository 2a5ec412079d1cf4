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

void rt_pin_mode(rt_base_t pin, rt_base_t mode);
void rt_pin_write(rt_base_t pin, rt_base_t level);
int rt_pin_read(rt_base_t pin);

#endif
