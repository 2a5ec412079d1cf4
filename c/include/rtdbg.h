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

#define CAMBOARD_LOG(level, letter, format, ...) \
    ((DBG_LVL) >= (level) ? rt_kprintf("[" letter "/" DBG_TAG "] " format "\n", ##__VA_ARGS__) : (void)0)

#define LOG_E(...) CAMBOARD_LOG(DBG_ERROR, "E", __VA_ARGS__)
#define LOG_W(...) CAMBOARD_LOG(DBG_WARNING, "W", __VA_ARGS__)
#define LOG_I(...) CAMBOARD_LOG(DBG_INFO, "I", __VA_ARGS__)
#define LOG_D(...) CAMBOARD_LOG(DBG_LOG, "D", __VA_ARGS__)
#define LOG_RAW(...) rt_kprintf(__VA_ARGS__)

#endif
