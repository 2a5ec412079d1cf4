/* The adapter layer for RT-Thread: each of its 34 functions passes the call on. */

#include "adapter.h"

#if defined(VICAP_MODULE_COMPILED) && defined(__RT_THREAD__)

rk_mutex_t rk_mutex_create(const char *name, uint32_t flag) { return rt_mutex_create(name, flag); }
ret_err_t rk_mutex_take(rk_mutex_t mutex, uint32_t time) { return rt_mutex_take(mutex, time); }
ret_err_t rk_mutex_release(rk_mutex_t mutex) { return rt_mutex_release(mutex); }
ret_err_t rk_mutex_delete(rk_mutex_t mutex) { return rt_mutex_delete(mutex); }

rk_semaphore_t rk_semaphore_create(const char *name, uint32_t initial, uint32_t max)
{
    return rt_sem_create(name, initial, RT_IPC_FLAG_FIFO);
}
ret_err_t rk_semaphore_take(rk_semaphore_t sem, uint32_t time) { return rt_sem_take(sem, time); }
ret_err_t rk_semaphore_release(rk_semaphore_t sem) { return rt_sem_release(sem); }
ret_err_t rk_semaphore_delete(rk_semaphore_t sem) { return rt_sem_delete(sem); }

dt_base_t rk_hw_interrupt_disable(void) { return rt_hw_interrupt_disable(); }
void rk_hw_interrupt_enable(dt_base_t level) { rt_hw_interrupt_enable(level); }
rk_tick_t rk_tick_get(void) { return HAL_GetTick(); }
void rk_hw_cpu_dcache_ops(int ops, void *at, int size) { rt_hw_cpu_dcache_ops(ops, at, size); }

void *rk_malloc(uint32_t size) { return rt_malloc(size); }
void rk_free(void *block) { rt_free(block); }
void *rk_mem_malloc(uint32_t size) { return rt_dma_malloc(size); }
void rk_mem_free(void *block) { rt_dma_free(block); }
void *rk_dma_malloc_large(dt_ubase_t size) { return rt_dma_malloc_large(size); }
void rk_dma_free_large(void *block) { rt_dma_free_large(block); }
void *rk_memset(void *to, int byte, dt_ubase_t size) { return rt_memset(to, byte, size); }
void *rk_memcpy(void *to, const void *from, dt_ubase_t size) { return rt_memcpy(to, from, size); }

ret_size_t rk_strlen(const char *text) { return rt_strlen(text); }
char *rk_strstr(const char *text, const char *part) { return rt_strstr(text, part); }
char *rk_strncpy(char *to, const char *from, dt_ubase_t size) { return rt_strncpy(to, from, size); }
int32_t rk_strcmp(const char *a, const char *b) { return rt_strcmp(a, b); }

rk_device *rk_find_device(const char *name) { return rt_device_find(name); }
ret_err_t rk_device_init(rk_device *dev) { return rt_device_init(dev); }
ret_err_t rk_device_open(rk_device *dev, uint16_t flag) { return rt_device_open(dev, flag); }
ret_err_t rk_device_close(rk_device *dev) { return rt_device_close(dev); }
ret_err_t rk_device_control(rk_device *dev, int cmd, void *arg)
{
    return rt_device_control(dev, cmd, arg);
}

rk_clk_gate *rk_get_clk_gate_from_id(int id) { return get_clk_gate_from_id(id); }
ret_err_t rk_clk_enable(rk_clk_gate *gate) { return clk_enable(gate); }
ret_err_t rk_clk_disable(rk_clk_gate *gate) { return clk_disable(gate); }
ret_err_t rk_clk_get_rate(eCLOCK_Name clock) { return clk_get_rate(clock); }
ret_err_t rk_clk_set_rate(eCLOCK_Name clock, uint32_t hz) { return clk_set_rate(clock, hz); }

#endif
