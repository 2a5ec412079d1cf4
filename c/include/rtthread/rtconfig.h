/* The board's build switches. An rtconfig.h of your own takes the place of this one. */

#ifndef CAMBOARD_RTCONFIG_H
#define CAMBOARD_RTCONFIG_H

#define RKMCU_RK2108 1
#define RT_VER_NUM 0x30103

#define RT_DEBUG 1
#define RT_USING_HOOK 1
#define RT_USING_IDLE_HOOK 1
#define RT_USING_DEVICE 1
#define RT_USING_DEVICE_IPC 1
#define RT_USING_HEAP 1
#define RT_USING_MEMHEAP 1
#define RT_USING_MEMPOOL 1
#define RT_USING_SEMAPHORE 1
#define RT_USING_MUTEX 1
#define RT_USING_EVENT 1
#define RT_USING_MAILBOX 1
#define RT_USING_MESSAGEQUEUE 1
#define RT_USING_CONSOLE 1
#define RT_USING_FINSH 1
#define FINSH_USING_MSH 1
#define RT_USING_DFS 1
#define RT_USING_I2C 1
#define RT_USING_PIN 1

/* Without these, the adapter.c of 2023 compiles, but does nothing. */
#define ARCH_ARM_CORTEX_M 1
#define RT_USING_CRU 1
#define RT_USING_DMA 1
#define RT_USING_LARGE_HEAP 1

#define RT_USING_CAMERA 1
#define RT_USING_GC2145 1
#define RT_USING_OV5640 1
#define RT_USING_VICAP 1
#define RT_USING_COMMON_TEST_VICAP 1

#if !defined(RT_USING_VICAP_WORKMODE_FRAME_ONEFRAME) && \
    !defined(RT_USING_VICAP_WORKMODE_FRAME_PINGPONG)
#define RT_USING_VICAP_WORKMODE_BLOCK_PINGPONG 1
#endif

#endif
