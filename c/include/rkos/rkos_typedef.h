/* RKOS's types and constants. */

#ifndef CAMBOARD_RKOS_RKOS_TYPEDEF_H
#define CAMBOARD_RKOS_RKOS_TYPEDEF_H

#include <sdkconfig.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef unsigned char uint8, UINT8;
typedef unsigned short uint16, UINT16;
typedef unsigned long uint32, UINT32;
typedef unsigned long long uint64, UINT64;
typedef signed char int8, INT8;
typedef short int16, INT16;
typedef long int32, INT32;
typedef long long int64, INT64;

typedef int rk_err_t;
typedef int rk_size_t;
typedef long rk_off_t;

/* A device or a file, and a task. A pSemaphore may be a mutex. */
typedef void *HDC;
typedef void *HTC;
typedef void *pSemaphore;
typedef void *pQueue;
typedef void *pTimer;

#define TRUE 1
#define FALSE 0

#define RK_SUCCESS 0
#define RK_ERROR (-1)
#define RK_PARA_ERR (-2)
#define RK_TIMEOUT (-3)
#define RK_EXIST (-4)
#define RK_EMPTY (-5)

#define MAX_DELAY 0xFFFFFFFFUL
#define NOT_CARE 0
#define SYNC_MODE 0
#define RK_NAME_MAX 16

/* On a board these choose a section. */
#define API
#define FUN
#define COMMON
#define INIT
#define SHELL
#define _ATTR_SYS_BSS_

void rk_assert_handler(const char *expression, const char *function, int line);

/* Not a do-while, because the SDK leaves out the semicolon after it. */
#define RK_ASSERT(condition)                               \
    if (!(condition)) {                                    \
        rk_assert_handler(#condition, __func__, __LINE__); \
    }

#endif
