/* The rk_* interface. Without an adapter.c among the sources, these calls run camboard's own. */

#ifndef CAMBOARD_ADAPTER_H
#define CAMBOARD_ADAPTER_H

#include <adapter_system.h>

/* The adapter.c of 2023 is empty without it. */
#define ADAPTER_MODULE_COMPILED

rk_mutex_t rk_mutex_create(const char *name, uint32_t flag);
ret_err_t rk_mutex_take(rk_mutex_t mutex, uint32_t ticks);
ret_err_t rk_mutex_release(rk_mutex_t mutex);
ret_err_t rk_mutex_delete(rk_mutex_t mutex);

/* RT-Thread ignores the maximum. */
rk_semaphore_t rk_semaphore_create(const char *name, uint32_t initial, uint32_t max);
ret_err_t rk_semaphore_take(rk_semaphore_t semaphore, uint32_t ticks);
ret_err_t rk_semaphore_release(rk_semaphore_t semaphore);
ret_err_t rk_semaphore_delete(rk_semaphore_t semaphore);

dt_base_t rk_hw_interrupt_disable(void);
void rk_hw_interrupt_enable(dt_base_t level);
void rk_hw_cpu_dcache_ops(int ops, void *address, int size);
rk_tick_t rk_tick_get(void);

void *rk_malloc(uint32_t size);
void rk_free(void *block);
void *rk_mem_malloc(uint32_t size);
void rk_mem_free(void *block);
void *rk_dma_malloc_large(dt_ubase_t size);
void rk_dma_free_large(void *block);
void *rk_memset(void *to, int byte, dt_ubase_t size);
void *rk_memcpy(void *to, const void *from, dt_ubase_t size);

ret_size_t rk_strlen(const char *text);
char *rk_strstr(const char *text, const char *part);
char *rk_strncpy(char *to, const char *from, dt_ubase_t size);
int32_t rk_strcmp(const char *a, const char *b);
int32_t rk_strncmp(const char *a, const char *b, dt_ubase_t length);

/* The guide has the second name for the first. */
rk_device *rk_find_device(const char *name);
#define rk_device_find rk_find_device

ret_err_t rk_device_init(rk_device *dev);
ret_err_t rk_device_open(rk_device *dev, uint16_t oflag);
ret_err_t rk_device_close(rk_device *dev);
ret_err_t rk_device_control(rk_device *dev, int cmd, void *arg);

rk_clk_gate *rk_get_clk_gate_from_id(int id);
ret_err_t rk_clk_enable(rk_clk_gate *gate);
ret_err_t rk_clk_disable(rk_clk_gate *gate);
ret_err_t rk_clk_get_rate(eCLOCK_Name clock);
ret_err_t rk_clk_set_rate(eCLOCK_Name clock, uint32_t hz);

#endif
