/* The RK2108's interrupts. */

#ifndef CAMBOARD_SOC_H
#define CAMBOARD_SOC_H

#include <rk2108.h>

typedef enum { VICAP_IRQn = CAMBOARD_VICAP_IRQ } IRQn_Type;

#endif
