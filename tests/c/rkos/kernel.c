/* RKOS's calls, as the package `os`. Each command asserts what it expects. */

#include "BspConfig.h"
#include "I2cDevice.h"
#include "driver/DspDevice.h"
#include "driver/adapter.h"
#include "driver/adapter_type.h"
#include "driver/camera_mediabus.h"
#include "driver/cru.h"
#include "interrupt.h"
#include "iomux.h"
#include "kernel/RKOS.h"
#include "kernel/TaskPlugin.h"
#include "kernel/device.h"
#include "kernel/rkutil.h"
#include "rk_cache.h"
#include "rkos_typedef.h"
#include "sdkconfig.h"
#include "subsys/global.h"
#include "sys/defs.h"
#include "sys/queue.h"

#define COMMAND(name) static rk_err_t name(HDC dev, uint8 *pstr)
#define SAME(a, b) _Static_assert(__builtin_types_compatible_p(a, b), #a)

SAME(uint32, unsigned long);
SAME(dt_cmd_t, UINT32);
SAME(HDC, void *);
SAME(rk_off_t, long);
SAME(rk_size_t, rk_err_t);
SAME(rk_list_node, struct _list_node);
SAME(rk_queue_list, struct queue_list);
SAME(rk_i2c_bus_device, struct _I2C_DEVICE_CLASS);

_Static_assert(sizeof(UINT8) + sizeof(UINT16) + sizeof(UINT64) + sizeof(uint64) == 19, "");
_Static_assert(sizeof(INT8) + sizeof(INT16) + sizeof(INT32) + sizeof(INT64) == 15, "");
_Static_assert(sizeof(int8) + sizeof(int16) + sizeof(int32) + sizeof(int64) == 15, "");
_Static_assert(RK_PARA_ERR == -2 && RK_TIMEOUT == -3 && RK_EXIST == -4 && RK_EMPTY == -5, "");
_Static_assert(SYNC_MODE == 0 && NormalMode == 0 && CONFIG_COMPONENTS_SHELL_VICAP, "");
_Static_assert(I2C_10BIT_ADDRESS_16BIT_REG == 0 && I2C_10BIT_ADDRESS_8BIT_REG == 1, "");
_Static_assert(VICAP_IRQn == 47 && CLK_VIP_OUT == 0x62061515 && SRST_VIP == 127, "");

static int count;

static void consume(void *queue)
{
    uint8 item[3];

    while (rkos_queue_receive(queue, item, MAX_DELAY) == RK_SUCCESS && item[2] != 0)
        count += item[2];

    rktm_delete_task(rktm_get_current_task_handle());
    count = -1;
}

static void give_later(void *semaphore)
{
    rkos_sleep(29);
    rkos_semaphore_give(semaphore);
    rkos_task_delete(NULL);
}

COMMAND(tasks)
{
    pQueue queue = rkos_queue_create(1, 3);
    pSemaphore done = rkos_semaphore_create(1, 0);
    uint8 item[3] = {0, 0, 5};

    count = 0;
    RK_ASSERT(rkos_queue_send(queue, item, 0) == RK_SUCCESS);
    RK_ASSERT(rkos_queue_send(queue, item, 1) == RK_ERROR);

    /* It is higher than the shell, so it runs at once. */
    RK_TASK_CLASS *task = rktm_create_task((pTaskFunType)consume, (pTaskSuspendFunType)NULL,
                                           (pTaskResumeFunType)NULL, "consume", 256, 30, queue);
    task->suspend_mode = DISABLE_MODE;
    RK_ASSERT(count == 5);

    item[2] = 0;
    rkos_queue_send(queue, item, MAX_DELAY);
    RK_ASSERT(count == 5);

    uint32 start = HAL_GetTick();

    rkos_task_create(give_later, "give", 0, 256, 5, done);
    RK_ASSERT(rkos_semaphore_take(done, MAX_DELAY) == RK_SUCCESS);
    RK_ASSERT(HAL_GetTick() - start == 20);
    rkos_sleep(0);

    return rkos_queue_delete(queue) | rkos_semaphore_delete(done);
}

static void expire(pTimer timer)
{
    rkos_semaphore_give_fromisr(rkos_get_timer_param(timer));
}

COMMAND(timers)
{
    pSemaphore expired = rkos_semaphore_create(9, 0);
    pTimer timer = rkos_create_timer(2, TRUE, expired, expire);

    rkos_sleep(10);

    uint32 start = HAL_GetTick();

    rkos_start_timer(timer);
    rkos_semaphore_take(expired, MAX_DELAY);
    rkos_semaphore_take(expired, MAX_DELAY);
    RK_ASSERT(HAL_GetTick() - start == 40);

    rkos_mod_timer(timer, 5, 0);
    rkos_semaphore_take(expired, MAX_DELAY);
    RK_ASSERT(HAL_GetTick() - start == 90);

    rkos_stop_timer(timer);
    RK_ASSERT(rkos_semaphore_take(expired, 20) == RK_ERROR);
    return rkos_delete_timer(timer) | rkos_semaphore_delete(expired);
}

COMMAND(memory)
{
    char *text = rkos_memory_realloc(rkos_memory_zalloc(4), 100);
    char *plain = rkos_memory_malloc(8);
    void *large = rkdsp_malloc(10);

    RK_ASSERT(text[3] == 0 && (uint32)large % RKDSP_CACHE_LINE_SIZE == 0);
    rkos_memset(plain, 'x', 8);
    rkos_memcpy(text, plain, 3);
    rk_puts(text);

    rkos_memory_free(realloc(calloc(2, 2), 8));
    rkos_memory_free_align(large);
    rkos_memory_free(plain);
    free(text);
    return RK_SUCCESS;
}

COMMAND(files)
{
    HDC file = rkos_file_open("A:\\note.txt", "w+");
    char text[4] = "";

    RK_ASSERT(rkos_file_write("abcdef", 2, 3, file) == 3 && rkos_file_get_size(file) == 6);
    RK_ASSERT(rkos_file_lseek(file, -3, SEEK_END) == RK_SUCCESS);
    RK_ASSERT(rkos_file_read(text, 1, 3, file) == 3 && strcmp(text, "def") == 0);
    RK_ASSERT(rkos_file_open("A:\\missing", "r") == NULL && rkos_file_open("note.txt", "r") == NULL);
    return rkos_file_close(file);
}

COMMAND(buses)
{
    I2C_CMD_ARG absent = {.SlaveAddress = 0x11, .addr_reg_fmt = I2C_7BIT_ADDRESS_16BIT_REG};
    uint8 byte = 0;

    RK_ASSERT(rkdev_create(DEV_CLASS_I2C, I2C_DEV0, NULL) == RK_SUCCESS);
    RK_ASSERT(rkdev_create(DEV_CLASS_I2C, I2C_DEV0, NULL) == RK_ERROR);
    RK_ASSERT(!rkdev_find(DEV_CLASS_I2C, I2C_DEV1) && !rkdev_open(DEV_CLASS_I2C, I2C_DEV2, NOT_CARE));

    HDC bus = rkdev_open(DEV_CLASS_I2C, I2C_DEV0, NOT_CARE);

    RK_ASSERT(I2cDev_SendData(bus, &byte, 1, &absent) == RK_ERROR);
    RK_ASSERT(rkdev_delete(DEV_CLASS_I2C, I2C_DEV0, NULL) == RK_ERROR);
    RK_ASSERT(rkdev_close(bus) == RK_SUCCESS && rkdev_close(NULL) == RK_ERROR);

    ClkEnableById(HCLK_VIP_GATE);
    RK_ASSERT(GetClkGateFromId(HCLK_VIP_GATE)->enableCount == 1);
    RK_ASSERT((uint32)VICAP == 0x43000000 && (uint32)CRU == 0x41060000);
    return rkdev_delete(DEV_CLASS_I2C, I2C_DEV0, NULL);
}

COMMAND(unplug)
{
    return rkdev_delete(DEV_CLASS_CAMERA, 0, NULL);
}

static void handler(void)
{
    count++;
    rk_interrupt_mask(VICAP_IRQn);
}

/* Waits with the sensor streaming. An enable inside a critical section must not let the handler in. */
COMMAND(critical)
{
    count = 0;
    rkos_critical_enter();
    rk_interrupt_register(VICAP_IRQn, handler);
    rk_interrupt_pending_clear(VICAP_IRQn);
    rk_interrupt_unmask(VICAP_IRQn);
    HAL_DelayMs(120);

    rk_interrupt_disable();
    rk_interrupt_enable();
    RK_ASSERT(count == 0);

    rkos_critical_exit();
    DEBUG("count %d", count);
    return RK_SUCCESS;
}

COMMAND(overrun)
{
    char *block = rkos_memory_malloc(4);

    block[4] = FALSE;
    rkos_memory_free(block);
    return RK_SUCCESS;
}

COMMAND(hold)
{
    return rkos_semaphore_take(rkos_mutex_create(), MAX_DELAY);
}

static SHELL_CMD commands[] = {
    "tasks", tasks, "tasks and queues", "",
    "timers", timers, "timers", "",
    "memory", memory, "the heap", "",
    "files", files, "files", "",
    "buses", buses, "I2C and clocks", "",
    "unplug", unplug, "delete the camera", "",
    "critical", critical, "a critical section", "",
    "overrun", overrun, "a mistake", "",
    "hold", hold, "another", "",
    "\b", NULL, "", "",
};
MSH_CMD_EXPORT_ALIAS(commands, os, the calls of RKOS);
