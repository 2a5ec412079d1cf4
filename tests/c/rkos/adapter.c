/* The adapter layer for RKOS, with the quirks of the SDK's. */

#include "driver/adapter.h"

#if defined(VICAP_MODULE_COMPILED) && defined(__RK_OS__)

#if !defined(RKDSP_CACHE_LINE_SIZE) || RKDSP_CACHE_LINE_SIZE < 32
#error "large buffers would not be whole cache lines"
#endif

rk_mutex_t rk_mutex_create(const char *name, uint32_t flag) { return rkos_mutex_create(); }
ret_err_t rk_mutex_take(rk_mutex_t mutex, uint32_t time) { return rkos_mutex_lock(mutex); }
ret_err_t rk_mutex_release(rk_mutex_t mutex) { return rkos_semaphore_give(mutex); }
ret_err_t rk_mutex_delete(rk_mutex_t mutex) { return rkos_semaphore_delete(mutex); }

rk_semaphore_t rk_semaphore_create(const char *name, uint32_t initial, uint32_t max)
{
    return rkos_semaphore_create(max, initial);
}
ret_err_t rk_semaphore_take(rk_semaphore_t sem, uint32_t time) { return rkos_semaphore_take(sem, time); }
ret_err_t rk_semaphore_release(rk_semaphore_t sem) { return rkos_semaphore_give(sem); }
ret_err_t rk_semaphore_delete(rk_semaphore_t sem) { return rkos_semaphore_delete(sem); }

dt_base_t rk_hw_interrupt_disable(void)
{
    rk_interrupt_disable();
    return 0xffffffff;
}
void rk_hw_interrupt_enable(dt_base_t level) { rk_interrupt_enable(); }
rk_tick_t rk_tick_get(void) { return HAL_GetTick(); }
void rk_hw_cpu_dcache_ops(int ops, void *at, int size) { rk_dcache_ops(ops, at, size); }

void *rk_malloc(uint32_t size) { return rkos_memory_malloc_align(size, 32); }
void rk_free(void *block) { rkos_memory_free_align(block); }
void *rk_mem_malloc(uint32_t size) { return rk_malloc(size); }
void rk_mem_free(void *block) { rk_free(block); }
void *rk_dma_malloc_large(dt_ubase_t size) { return rkdsp_malloc(size); }
void rk_dma_free_large(void *block) { rkos_memory_free_align(block); }
void *rk_memset(void *to, int byte, dt_ubase_t size) { return memset(to, byte, size); }
void *rk_memcpy(void *to, const void *from, dt_ubase_t size)
{
    rkos_memcpy(to, (void *)from, size);
    return (void *)from;
}

ret_size_t rk_strlen(const char *text) { return strlen(text); }
char *rk_strstr(const char *text, const char *part) { return strstr(text, part); }
char *rk_strncpy(char *to, const char *from, dt_ubase_t size) { return strncpy(to, from, size); }
int32_t rk_strcmp(const char *a, const char *b) { return strcmp(a, b); }

rk_device *rk_find_device(const char *name)
{
    uint8_t class_id = strstr(name, "vicap") ? DEV_CLASS_VICAP
                       : strstr(name, "i2c") ? DEV_CLASS_I2C
                       : strstr(name, "dma") ? DEV_CLASS_DMA
                                             : DEV_CLASS_CAMERA;
    rk_device *dev = rkdev_find(class_id, atoi(strstr(name, "_") + 1));

    /* With no camera, this reads through a null pointer. */
    return class_id != DEV_CLASS_CAMERA || strstr(dev->name, name) ? dev : RK_NULL;
}

ret_err_t rk_device_init(rk_device *dev) { return rkdev_control(dev, 0, RK_NULL); }
ret_err_t rk_device_close(rk_device *dev) { return rkdev_close(dev); }
ret_err_t rk_device_control(rk_device *dev, int cmd, void *arg) { return rkdev_control(dev, cmd, arg); }

ret_err_t rk_device_open(rk_device *dev, uint16_t flag)
{
    if (rkdev_open(dev->dev_class_id, dev->dev_object_id, flag) != dev)
        return RET_SYS_ERROR;
    if (dev->dev_class_id != DEV_CLASS_CAMERA && dev->dev_class_id != DEV_CLASS_VICAP)
        return RET_SYS_EOK;
    return rk_device_init(dev) == RET_SYS_EOK ? RET_SYS_EOK : RET_SYS_ERROR;
}

rk_clk_gate *rk_get_clk_gate_from_id(int id) { return GetClkGateFromId(id); }
ret_err_t rk_clk_enable(rk_clk_gate *gate) { return ClkEnable(gate); }
ret_err_t rk_clk_disable(rk_clk_gate *gate) { return ClkDisable(gate); }
ret_err_t rk_clk_get_rate(eCLOCK_Name clock) { return ClkGetRate(clock); }
ret_err_t rk_clk_set_rate(eCLOCK_Name clock, uint32_t hz) { return ClkSetRate(clock, hz); }

#endif
