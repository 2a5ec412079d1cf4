/* Clock gates, which count their users, and rates. */

#ifndef CAMBOARD_RKOS_DRIVER_CRU_H
#define CAMBOARD_RKOS_DRIVER_CRU_H

#include <hal_base.h>
#include <rkos_typedef.h>

typedef struct _CLK_GATE {
    uint32_t gateId;
    int enableCount;
} CLK_GATE;

CLK_GATE *GetClkGateFromId(int id);
rk_err_t ClkEnable(CLK_GATE *gate);
rk_err_t ClkDisable(CLK_GATE *gate);
rk_err_t ClkEnableById(int id);
rk_err_t ClkDisableById(int id);
uint32_t ClkGetRate(eCLOCK_Name clock);
rk_err_t ClkSetRate(eCLOCK_Name clock, uint32_t hz);

#endif
