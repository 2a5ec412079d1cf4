/* The RK2206's blocks, clocks and resets. */

#ifndef CAMBOARD_RKOS_RK2206_H
#define CAMBOARD_RKOS_RK2206_H

#include <generated/rk2206.h>
#include <generated/vicap_registers.h>

#define VICAP ((struct VICAP_REG *)VICAP_BASE)
#define IS_VICAP_INSTANCE(instance) ((instance) == VICAP)

/* Of the GRF, the board has only the register that chooses the sampling edge of PCLK. */
struct GRF_REG {
    uint32_t RESERVED[0x204 / 4];
    volatile uint32_t SOC_CON1;
};

#define GRF ((struct GRF_REG *)GRF_BASE)
#define GRF_SOC_CON1_GRF_CON_VIP_NEG_POS_SEL_SHIFT 11U
#define GRF_SOC_CON1_GRF_CON_VIP_NEG_POS_SEL_MASK 0x800U

/* These are modelled at the HAL's calls, so they have no registers. */
struct CRU_REG;
struct GPIO_REG;

#define CRU ((struct CRU_REG *)CRU_BASE)
#define GPIO0 ((struct GPIO_REG *)GPIO0_BASE)
#define GPIO1 ((struct GPIO_REG *)GPIO1_BASE)

#endif
