/* The CPU: its interrupts and its cache. */

#ifndef CAMBOARD_RTHW_H
#define CAMBOARD_RTHW_H

#include <rtthread.h>

#define RT_HW_CACHE_FLUSH 1
#define RT_HW_CACHE_INVALIDATE 2

#define HWREG32(address) (*(volatile rt_uint32_t *)(address))
#define HWREG16(address) (*(volatile rt_uint16_t *)(address))
#define HWREG8(address) (*(volatile rt_uint8_t *)(address))

/* The handler goes straight into the vector table, so it gets neither of these arguments. */
typedef void (*rt_isr_handler_t)(int vector, void *parameter);

rt_isr_handler_t rt_hw_interrupt_install(int vector, rt_isr_handler_t handler, void *parameter,
                                         const char *name);
void rt_hw_interrupt_mask(int vector);
void rt_hw_interrupt_umask(int vector);

rt_base_t rt_hw_interrupt_disable(void);
void rt_hw_interrupt_enable(rt_base_t level);
void rt_hw_cpu_dcache_ops(int ops, void *address, int size);
void rt_hw_us_delay(rt_uint32_t us);

#endif
