/* The CPU: its interrupt mask and its cache. */

#ifndef CAMBOARD_RTHW_H
#define CAMBOARD_RTHW_H

#include <rtthread.h>

#define RT_HW_CACHE_FLUSH 1
#define RT_HW_CACHE_INVALIDATE 2

rt_base_t rt_hw_interrupt_disable(void);
void rt_hw_interrupt_enable(rt_base_t level);
void rt_hw_cpu_dcache_ops(int ops, void *address, int size);
void rt_hw_us_delay(rt_uint32_t us);

#endif
