/* The RK2108's blocks, clocks and resets. */

#ifndef CAMBOARD_RK2108_H
#define CAMBOARD_RK2108_H

#include <generated/soc.h>
#include <generated/vicap_registers.h>

#define VICAP ((struct VICAP_REG *)VICAP_BASE)
#define IS_VICAP_INSTANCE(instance) ((instance) == VICAP)

/* These are modelled at the HAL's calls, so they have no registers. */
struct CRU_REG;
struct GPIO_REG;

#define CRU ((struct CRU_REG *)CRU_BASE)
#define GPIO0 ((struct GPIO_REG *)GPIO0_BASE)
#define GPIO1 ((struct GPIO_REG *)GPIO1_BASE)

#endif
