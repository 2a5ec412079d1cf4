/* The interrupt controller. */

#ifndef CAMBOARD_HAL_NVIC_H
#define CAMBOARD_HAL_NVIC_H

#include <hal_def.h>
#include <soc.h>

typedef void (*NVIC_IRQHandler)(void);

HAL_Status HAL_NVIC_SetIRQHandler(IRQn_Type irq, NVIC_IRQHandler handler);
HAL_Status HAL_NVIC_EnableIRQ(IRQn_Type irq);
HAL_Status HAL_NVIC_DisableIRQ(IRQn_Type irq);

#endif
