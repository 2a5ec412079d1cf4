/* Clocks and resets. Unlike the calls of drv_clock.h, these keep no count. */

#ifndef CAMBOARD_HAL_CRU_H
#define CAMBOARD_HAL_CRU_H

#include <hal_def.h>
#include <soc.h>

HAL_Status HAL_CRU_ClkEnable(uint32_t gate);
HAL_Status HAL_CRU_ClkDisable(uint32_t gate);
HAL_Status HAL_CRU_ClkSetFreq(eCLOCK_Name clock, uint32_t hz);
uint32_t HAL_CRU_ClkGetFreq(eCLOCK_Name clock);
HAL_Status HAL_CRU_ClkResetAssert(uint32_t reset);
HAL_Status HAL_CRU_ClkResetDeassert(uint32_t reset);

#endif
