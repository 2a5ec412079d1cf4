/* RKOS's kernel calls. A tick is 10 ms, priority 31 is the highest, and every failure is -1. */

#ifndef CAMBOARD_RKOS_KERNEL_RKOS_H
#define CAMBOARD_RKOS_KERNEL_RKOS_H

#include <rkos_typedef.h>

/* A task starts at once. Its stack is counted in words, and `stack_base` is not used. */
HTC rkos_task_create(void (*entry)(void *), const char *name, uint32 stack_base,
                     uint32 stack_words, uint32 priority, void *arg);

/* Null is the caller. */
void rkos_task_delete(HTC task);

/* Rounds down to whole ticks, but to at least one. */
void rkos_sleep(uint32 ms);

/* These nest, and mask interrupts. */
void rkos_critical_enter(void);
void rkos_critical_exit(void);

pSemaphore rkos_semaphore_create(uint32 max, uint32 initial);
rk_err_t rkos_semaphore_take(pSemaphore semaphore, uint32 ticks);
rk_err_t rkos_semaphore_give(pSemaphore semaphore);
rk_err_t rkos_semaphore_give_fromisr(pSemaphore semaphore);
rk_err_t rkos_semaphore_delete(pSemaphore semaphore);

/* A mutex is not recursive. It is given and deleted as a semaphore is. */
pSemaphore rkos_mutex_create(void);
rk_err_t rkos_mutex_lock(pSemaphore mutex);

pQueue rkos_queue_create(uint32 count, uint32 size);
rk_err_t rkos_queue_send(pQueue queue, const void *item, uint32 ticks);
rk_err_t rkos_queue_receive(pQueue queue, void *item, uint32 ticks);
rk_err_t rkos_queue_delete(pQueue queue);

/* The callback runs in the timer task, and gets the timer. Changing the period also starts it. */
pTimer rkos_create_timer(uint32 ticks, uint32 reload, void *param, void (*callback)(pTimer));
void *rkos_get_timer_param(pTimer timer);
rk_err_t rkos_start_timer(pTimer timer);
rk_err_t rkos_stop_timer(pTimer timer);
rk_err_t rkos_mod_timer(pTimer timer, int ticks, int wait);
rk_err_t rkos_delete_timer(pTimer timer);

/* The C library's malloc shares this heap. */
void *rkos_memory_malloc(uint32 size);
void *rkos_memory_zalloc(uint32 size);
void *rkos_memory_calloc(uint32 count, uint32 size);
void *rkos_memory_realloc(void *block, uint32 size);
void rkos_memory_free(void *block);
void *rkos_memory_malloc_align(uint32 size, uint32 alignment);
void rkos_memory_free_align(void *block);
void *rkos_memcpy(void *to, const void *from, uint32 size);
void *rkos_memset(void *to, int byte, uint32 size);

/* One call prints up to 1,024 characters, or 128 in a handler. */
int rk_printf(const char *format, ...);
int rk_puts(const char *line);

#ifndef DEBUG
#define DEBUG(format, ...) rk_printf("%s:%d: " format "\n", __FILE__, __LINE__, ##__VA_ARGS__)
#endif

/* A path is absolute, as "A:\\cif.yuv" is. The modes and the counts are those of stdio. */
HDC rkos_file_open(const char *path, const char *mode);
rk_size_t rkos_file_read(void *to, uint32 size, uint32 count, HDC file);
rk_size_t rkos_file_write(const void *from, uint32 size, uint32 count, HDC file);
rk_err_t rkos_file_lseek(HDC file, rk_off_t offset, int whence);
rk_size_t rkos_file_get_size(HDC file);
rk_err_t rkos_file_close(HDC file);

#endif
