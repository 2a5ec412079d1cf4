/* All of the HAL. */

#ifndef CAMBOARD_HAL_BASE_H
#define CAMBOARD_HAL_BASE_H

/* The SDK's sources rely on it for these. */
#include <stdlib.h>
#include <string.h>

#include <hal_conf.h>
#include <hal_def.h>
#include <hal_debug.h>
#include <soc.h>
#include <hal_cru.h>
#include <hal_gpio.h>
#include <hal_nvic.h>
#include <hal_pinctrl.h>
#include <hal_vicap.h>

HAL_Status HAL_DCACHE_CleanByRange(uint32_t address, uint32_t size);
HAL_Status HAL_DCACHE_InvalidateByRange(uint32_t address, uint32_t size);

/* Busy waits: interrupts are served, but no other thread runs. */
HAL_Status HAL_DelayUs(uint32_t us);
HAL_Status HAL_DelayMs(uint32_t ms);

/* Milliseconds since boot. */
uint32_t HAL_GetTick(void);

#endif
