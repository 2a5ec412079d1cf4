/* Status codes and register access. */

#ifndef CAMBOARD_HAL_DEF_H
#define CAMBOARD_HAL_DEF_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    HAL_OK = 0,
    HAL_ERROR = -1,
    HAL_BUSY = -16,
    HAL_NODEV = -19,
    HAL_INVAL = -22,
    HAL_NOSYS = -38,
    HAL_TIMEOUT = -110,
} HAL_Status;

typedef enum { GPIO_BANK0, GPIO_BANK1 } eGPIO_bankId;

#define __I volatile const
#define __O volatile
#define __IO volatile

#ifndef __WEAK
#define __WEAK __attribute__((weak))
#endif

#ifndef __STATIC_INLINE
#define __STATIC_INLINE static inline
#define __STATIC_FORCEINLINE static inline
#endif

#define HAL_BIT(position) (1UL << (position))
#define HAL_ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))

/* The cast drops a const, because the HAL writes to registers that the SDK calls read-only. */
#define READ_REG(reg) (*(volatile uint32_t *)&(reg))
#define WRITE_REG(reg, value) (READ_REG(reg) = (value))
#define READ_BIT(reg, mask) (READ_REG(reg) & (mask))
#define SET_BIT(reg, mask) (READ_REG(reg) |= (mask))
#define CLEAR_BIT(reg, mask) (READ_REG(reg) &= ~(mask))
#define MODIFY_REG(reg, clear, set) WRITE_REG(reg, (READ_REG(reg) & ~(clear)) | (set))

/* For a register whose top half says which bits of its bottom half a write changes. */
#define WRITE_REG_MASK_WE(reg, mask, value) WRITE_REG(reg, (mask) << 16 | (value))

/* Accesses already happen in order. */
#define __NOP() ((void)0)
#define __DMB() ((void)0)
#define __DSB() ((void)0)
#define __ISB() ((void)0)

#endif
