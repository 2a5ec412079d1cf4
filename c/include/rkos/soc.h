/* The RK2206's interrupts. */

#ifndef CAMBOARD_RKOS_SOC_H
#define CAMBOARD_RKOS_SOC_H

#include <rk2206.h>

typedef enum { VICAP_IRQn = CAMBOARD_VICAP_IRQ } IRQn_Type;

#endif
