/* The part of adapter.h that is RKOS's. */

#ifndef CAMBOARD_RKOS_ADAPTER_SYSTEM_H
#define CAMBOARD_RKOS_ADAPTER_SYSTEM_H

#include <BspConfig.h>
#include <adapter/adapter_type.h>

#ifdef CONFIG_DRIVER_VICAP
#define VICAP_MODULE_COMPILED
#endif

/* PINGONG is the SDK's spelling. */
#if defined(CONFIG_VICAP_WORKMODE_FRAME_PINGPONG)
#define VICAP_MODULE_WORKMODE_FRAME_PINGONG
#elif defined(CONFIG_VICAP_WORKMODE_BLOCK_PINGPONG)
#define VICAP_MODULE_WORKMODE_BLOCK_PINGPONG
#else
#define VICAP_MODULE_WORKMODE_FRAME_ONEFRAME
#endif

typedef pSemaphore rk_mutex_t;
typedef pSemaphore rk_semaphore_t;
typedef struct _DEVICE_CLASS rk_device;
typedef struct _I2C_DEVICE_CLASS rk_i2c_bus_device;
typedef struct _CLK_GATE rk_clk_gate;

typedef struct _list_node {
    TAILQ_ENTRY(_list_node) node_entry;
} rk_list_node;

typedef TAILQ_HEAD(queue_list, _list_node) rk_queue_list;

#define rk_inline static inline
#define RK_ALIGN(size, alignment) (((size) + (alignment) - 1) & ~((alignment) - 1))
#define rk_container_of container_of
#define rk_kprintf rk_printf
#define rk_interrupt_enter() rkos_critical_enter()
#define rk_interrupt_leave() rkos_critical_exit()

#define rk_list_first_entry(list, type, member) container_of(TAILQ_FIRST(list), type, member)

#define rk_list_for_each_entry(item, list, member)                    \
    for (rk_list_node *node_ = TAILQ_FIRST(list);                     \
         node_ && (item = container_of(node_, typeof(*item), member)); \
         node_ = TAILQ_NEXT(node_, node_entry))

rk_inline void rk_queue_list_init(rk_queue_list *list)
{
    MACRO_ASSERT(list);
    TAILQ_INIT(list);
}

rk_inline void rk_list_node_init(rk_list_node *node)
{
    MACRO_ASSERT(node);
    *node = (rk_list_node){0};
}

/* The SDK's spelling. */
rk_inline int rk_queue_list_isemty(rk_queue_list *list)
{
    MACRO_ASSERT(list);
    return TAILQ_EMPTY(list);
}

/* Appends. */
rk_inline void rk_list_insert_before(rk_queue_list *list, rk_list_node *node)
{
    MACRO_ASSERT(list && node);
    TAILQ_INSERT_TAIL(list, node, node_entry);
}

/* Unlike on RT-Thread, the node must be in this very list. */
rk_inline void rk_list_remove(rk_queue_list *list, rk_list_node *node)
{
    MACRO_ASSERT(list && node);
    TAILQ_REMOVE(list, node, node_entry);
}

#endif
