/* Pin muxing. It is accepted, and has no effect. */

#ifndef CAMBOARD_HAL_PINCTRL_H
#define CAMBOARD_HAL_PINCTRL_H

#include <generated/pins.h>
#include <hal_def.h>

typedef enum {
    PIN_CONFIG_MUX_FUNC0 = 0x80000000,
    PIN_CONFIG_MUX_FUNC1,
    PIN_CONFIG_MUX_FUNC2,
    PIN_CONFIG_MUX_FUNC3,
    PIN_CONFIG_MUX_FUNC4,
    PIN_CONFIG_MUX_FUNC5,
    PIN_CONFIG_MUX_FUNC6,
    PIN_CONFIG_MUX_FUNC7,
} ePINCTRL_configParam;

HAL_Status HAL_PINCTRL_SetIOMUX(eGPIO_bankId bank, uint32_t pins, ePINCTRL_configParam function);

#endif
