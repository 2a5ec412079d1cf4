/* Pins, as masks within a bank. */

#ifndef CAMBOARD_HAL_GPIO_H
#define CAMBOARD_HAL_GPIO_H

#include <hal_def.h>
#include <soc.h>

typedef enum { GPIO_LOW, GPIO_HIGH } eGPIO_pinLevel;
typedef enum { GPIO_IN, GPIO_OUT } eGPIO_pinDirection;

HAL_Status HAL_GPIO_SetPinLevel(struct GPIO_REG *bank, uint32_t pins, eGPIO_pinLevel level);
HAL_Status HAL_GPIO_SetPinDirection(struct GPIO_REG *bank, uint32_t pins,
                                    eGPIO_pinDirection direction);
eGPIO_pinLevel HAL_GPIO_GetPinLevel(struct GPIO_REG *bank, uint32_t pin);

#endif
