/* The part of adapter.h that is RT-Thread's. */

#ifndef CAMBOARD_ADAPTER_SYSTEM_H
#define CAMBOARD_ADAPTER_SYSTEM_H

#include <rthw.h>
#include <rtdevice.h>
#include <rtthread.h>
#include <hal_base.h>
#include <adapter/adapter_type.h>
#include <dma.h>
#include <iomux.h>
#include <drv_heap.h>
#include <drv_clock.h>

#ifdef RT_USING_VICAP
#define VICAP_MODULE_COMPILED
#endif

/* PINGONG is the SDK's spelling. */
#if defined(RT_USING_VICAP_WORKMODE_FRAME_ONEFRAME)
#define VICAP_MODULE_WORKMODE_FRAME_ONEFRAME
#elif defined(RT_USING_VICAP_WORKMODE_FRAME_PINGPONG)
#define VICAP_MODULE_WORKMODE_FRAME_PINGONG
#else
#define VICAP_MODULE_WORKMODE_BLOCK_PINGPONG
#endif

typedef rt_mutex_t rk_mutex_t;
typedef rt_sem_t rk_semaphore_t;
typedef struct rt_device rk_device;
typedef struct rt_i2c_bus_device rk_i2c_bus_device;
typedef struct clk_gate rk_clk_gate;
typedef rt_list_t rk_list_node;
typedef rt_list_t rk_queue_list;

#define rk_inline rt_inline
#define RK_ALIGN RT_ALIGN
#define rk_container_of rt_container_of
#define rk_list_first_entry rt_list_first_entry
#define rk_list_for_each_entry rt_list_for_each_entry
#define rk_kprintf rt_kprintf
#define rk_interrupt_enter() rt_interrupt_enter()
#define rk_interrupt_leave() rt_interrupt_leave()

rk_inline void rk_queue_list_init(rk_queue_list *list)
{
    MACRO_ASSERT(list);
    rt_list_init(list);
}

rk_inline void rk_list_node_init(rk_list_node *node)
{
    MACRO_ASSERT(node);
    rt_list_init(node);
}

/* The SDK's spelling. */
rk_inline int rk_queue_list_isemty(rk_queue_list *list)
{
    MACRO_ASSERT(list);
    return rt_list_isempty(list);
}

/* Appends. */
rk_inline void rk_list_insert_before(rk_queue_list *list, rk_list_node *node)
{
    MACRO_ASSERT(list && node);
    rt_list_insert_before(list, node);
}

rk_inline void rk_list_remove(rk_queue_list *list, rk_list_node *node)
{
    MACRO_ASSERT(list && node);
    rt_list_remove(node);
}

#endif
