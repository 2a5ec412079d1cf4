/* The adapter's types and codes, on RKOS. */

#ifndef CAMBOARD_RKOS_ADAPTER_TYPE_H
#define CAMBOARD_RKOS_ADAPTER_TYPE_H

#include <rkos_typedef.h>

typedef rk_err_t ret_err_t;
typedef unsigned long ret_size_t;
typedef long dt_base_t;
typedef unsigned long dt_ubase_t;
typedef unsigned long rk_tick_t;
typedef unsigned long dt_cmd_t;

#define RET_SYS_EOK RK_SUCCESS
#define RET_SYS_ERROR RK_ERROR
#define RET_SYS_EINVAL RK_PARA_ERR
#define RET_SYS_ETIMEOUT RK_TIMEOUT
#define RET_SYS_EXIST RK_EXIST
#define RET_SYS_EEMPTY RK_EMPTY
#define RET_SYS_EFULL (-6)
#define RET_SYS_ENOMEM (-7)
#define RET_SYS_ENOSYS (-8)
#define RET_SYS_EBUSY (-9)
#define RET_SYS_EIO (-10)
#define RET_SYS_EINTR (-11)

#define RK_NULL 0
#define RK_IPC_FLAG_FIFO 0
#define RK_WAITING_FOREVER MAX_DELAY
#define RK_HW_CACHE_FLUSH 1
#define RK_HW_CACHE_INVALIDATE 2

#define MACRO_ASSERT(condition) RK_ASSERT(condition)

#endif
