/* Log macros. Define DBG_TAG and DBG_LVL before including it. */

#ifndef CAMBOARD_RTDBG_H
#define CAMBOARD_RTDBG_H

#include <rtthread.h>

#define DBG_ERROR 0
#define DBG_WARNING 1
#define DBG_INFO 2
#define DBG_LOG 3

#if !defined(DBG_TAG) && defined(DBG_SECTION_NAME)
#define DBG_TAG DBG_SECTION_NAME
#elif !defined(DBG_TAG)
#define DBG_TAG "DBG"
#endif

#if !defined(DBG_LVL) && defined(DBG_LEVEL)
#define DBG_LVL DBG_LEVEL
#elif !defined(DBG_LVL)
#define DBG_LVL DBG_WARNING
#endif

#define CAMBOARD_LOG(letter, format, ...) \
    rt_kprintf("[" letter "/" DBG_TAG "] " format "\n", ##__VA_ARGS__)

/* A line below the level vanishes with its arguments, which therefore need not exist. */

#if DBG_LVL >= DBG_ERROR
#define LOG_E(...) CAMBOARD_LOG("E", __VA_ARGS__)
#else
#define LOG_E(...) ((void)0)
#endif

#if DBG_LVL >= DBG_WARNING
#define LOG_W(...) CAMBOARD_LOG("W", __VA_ARGS__)
#else
#define LOG_W(...) ((void)0)
#endif

#if DBG_LVL >= DBG_INFO
#define LOG_I(...) CAMBOARD_LOG("I", __VA_ARGS__)
#else
#define LOG_I(...) ((void)0)
#endif

#if DBG_LVL >= DBG_LOG
#define LOG_D(...) CAMBOARD_LOG("D", __VA_ARGS__)
#else
#define LOG_D(...) ((void)0)
#endif

#define LOG_RAW(...) rt_kprintf(__VA_ARGS__)

/* It prints only with ulog, which the board does not have. */
#define LOG_HEX(name, width, bytes, size) ((void)0)

/* It adds no line end. Like RT_ASSERT it is an `if`, so that the semicolon can be left out. */
#define dbg_log(level, format, ...)                                               \
    if ((level) <= (DBG_LVL)) {                                                   \
        rt_kprintf("[%c/" DBG_TAG "] " format, "EWID"[level], ##__VA_ARGS__);     \
    }

#define dbg_here                                                   \
    if ((DBG_LVL) >= DBG_LOG) {                                    \
        rt_kprintf(DBG_TAG " Here %s:%d\n", __func__, __LINE__);   \
    }

#endif
