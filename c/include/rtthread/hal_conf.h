/* The HAL's switches, from the board's. */

#ifndef CAMBOARD_HAL_CONF_H
#define CAMBOARD_HAL_CONF_H

#include <rtconfig.h>

#define HAL_CRU_MODULE_ENABLED
#define HAL_GPIO_MODULE_ENABLED
#define HAL_NVIC_MODULE_ENABLED
#define HAL_PINCTRL_MODULE_ENABLED

#ifdef RT_USING_VICAP
#define HAL_VICAP_MODULE_ENABLED
#endif

#endif
