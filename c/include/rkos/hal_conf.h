/* The HAL's switches, from the board's. */

#ifndef CAMBOARD_RKOS_HAL_CONF_H
#define CAMBOARD_RKOS_HAL_CONF_H

#include <sdkconfig.h>

#ifndef RKMCU_RK2206
#define RKMCU_RK2206
#endif

#define HAL_CRU_MODULE_ENABLED
#define HAL_GPIO_MODULE_ENABLED
#define HAL_NVIC_MODULE_ENABLED
#define HAL_PINCTRL_MODULE_ENABLED

#ifdef CONFIG_DRIVER_VICAP
#define HAL_VICAP_MODULE_ENABLED
#endif

#endif
