/* The adapter's types and codes, on RT-Thread. */

#ifndef CAMBOARD_ADAPTER_TYPE_H
#define CAMBOARD_ADAPTER_TYPE_H

#include <rtdef.h>

typedef rt_err_t ret_err_t;
typedef rt_size_t ret_size_t;
typedef rt_base_t dt_base_t;
typedef rt_ubase_t dt_ubase_t;
typedef rt_tick_t rk_tick_t;
typedef int dt_cmd_t;

#define RET_SYS_EOK (-RT_EOK)
#define RET_SYS_ERROR (-RT_ERROR)
#define RET_SYS_ETIMEOUT (-RT_ETIMEOUT)
#define RET_SYS_EFULL (-RT_EFULL)
#define RET_SYS_EEMPTY (-RT_EEMPTY)
#define RET_SYS_ENOMEM (-RT_ENOMEM)
#define RET_SYS_ENOSYS (-RT_ENOSYS)
#define RET_SYS_EBUSY (-RT_EBUSY)
#define RET_SYS_EIO (-RT_EIO)
#define RET_SYS_EINTR (-RT_EINTR)
#define RET_SYS_EINVAL (-RT_EINVAL)

#define RK_NULL RT_NULL
#define RK_IPC_FLAG_FIFO RT_IPC_FLAG_FIFO
#define RK_WAITING_FOREVER RT_WAITING_FOREVER
#define RK_HW_CACHE_FLUSH RT_HW_CACHE_FLUSH
#define RK_HW_CACHE_INVALIDATE RT_HW_CACHE_INVALIDATE

#define MACRO_ASSERT(condition) RT_ASSERT(condition)

#endif
