/* RT-Thread's kernel calls. */

#ifndef CAMBOARD_RTTHREAD_H
#define CAMBOARD_RTTHREAD_H

#include <stdint.h>
#include <rtconfig.h>
#include <rtdef.h>
#include <rtdebug.h>
#include <rtservice.h>
#include <finsh_api.h>

rt_uint8_t rt_object_get_type(rt_object_t object);
rt_bool_t rt_object_is_systemobject(rt_object_t object);

/* Threads and time. A tick is 1 ms, and priority 0 is the highest. */

rt_thread_t rt_thread_create(const char *name, void (*entry)(void *), void *parameter,
                             rt_uint32_t stack_size, rt_uint8_t priority, rt_uint32_t slice);
rt_err_t rt_thread_init(rt_thread_t thread, const char *name, void (*entry)(void *),
                        void *parameter, void *stack, rt_uint32_t stack_size,
                        rt_uint8_t priority, rt_uint32_t slice);
rt_err_t rt_thread_startup(rt_thread_t thread);
rt_err_t rt_thread_delete(rt_thread_t thread);
rt_err_t rt_thread_detach(rt_thread_t thread);
rt_err_t rt_thread_control(rt_thread_t thread, int cmd, void *arg);
rt_err_t rt_thread_suspend(rt_thread_t thread);
rt_err_t rt_thread_resume(rt_thread_t thread);
rt_thread_t rt_thread_idle_gethandler(void);
rt_thread_t rt_thread_self(void);
rt_thread_t rt_thread_find(const char *name);
rt_err_t rt_thread_yield(void);
rt_err_t rt_thread_delay(rt_tick_t ticks);
rt_err_t rt_thread_sleep(rt_tick_t ticks);
rt_err_t rt_thread_mdelay(rt_int32_t ms);
rt_err_t rt_thread_delay_until(rt_tick_t *last, rt_tick_t period);
void rt_schedule(void);

rt_tick_t rt_tick_get(void);
rt_tick_t rt_tick_get_millisecond(void);
rt_tick_t rt_tick_from_millisecond(rt_int32_t ms);

void rt_enter_critical(void);
void rt_exit_critical(void);
rt_uint16_t rt_critical_level(void);
void rt_interrupt_enter(void);
void rt_interrupt_leave(void);
rt_uint8_t rt_interrupt_get_nest(void);

/* Hooks. There may be four for the idle thread, and one of each other kind, which null removes. */

rt_err_t rt_thread_idle_sethook(void (*hook)(void));
rt_err_t rt_thread_idle_delhook(void (*hook)(void));
void rt_scheduler_sethook(void (*hook)(rt_thread_t from, rt_thread_t to));
void rt_interrupt_enter_sethook(void (*hook)(void));
void rt_interrupt_leave_sethook(void (*hook)(void));

/* Timers. A callback runs in the tick interrupt, or with RT_USING_TIMER_SOFT a soft one in a thread. */

rt_timer_t rt_timer_create(const char *name, void (*callback)(void *), void *parameter,
                           rt_tick_t ticks, rt_uint8_t flag);
void rt_timer_init(rt_timer_t timer, const char *name, void (*callback)(void *), void *parameter,
                   rt_tick_t ticks, rt_uint8_t flag);
rt_err_t rt_timer_start(rt_timer_t timer);
rt_err_t rt_timer_stop(rt_timer_t timer);
rt_err_t rt_timer_control(rt_timer_t timer, int cmd, void *arg);
rt_err_t rt_timer_delete(rt_timer_t timer);
rt_err_t rt_timer_detach(rt_timer_t timer);

/* IPC. `create` and `delete` use the heap; `init` and `detach`, the caller's memory. */

rt_sem_t rt_sem_create(const char *name, rt_uint32_t value, rt_uint8_t flag);
rt_err_t rt_sem_init(rt_sem_t sem, const char *name, rt_uint32_t value, rt_uint8_t flag);
rt_err_t rt_sem_take(rt_sem_t sem, rt_int32_t ticks);
rt_err_t rt_sem_trytake(rt_sem_t sem);
rt_err_t rt_sem_release(rt_sem_t sem);
rt_err_t rt_sem_control(rt_sem_t sem, int cmd, void *arg);
rt_err_t rt_sem_delete(rt_sem_t sem);
rt_err_t rt_sem_detach(rt_sem_t sem);

rt_mutex_t rt_mutex_create(const char *name, rt_uint8_t flag);
rt_err_t rt_mutex_init(rt_mutex_t mutex, const char *name, rt_uint8_t flag);
rt_err_t rt_mutex_take(rt_mutex_t mutex, rt_int32_t ticks);
rt_err_t rt_mutex_trytake(rt_mutex_t mutex);
rt_err_t rt_mutex_release(rt_mutex_t mutex);
rt_err_t rt_mutex_control(rt_mutex_t mutex, int cmd, void *arg);
rt_err_t rt_mutex_delete(rt_mutex_t mutex);
rt_err_t rt_mutex_detach(rt_mutex_t mutex);

rt_event_t rt_event_create(const char *name, rt_uint8_t flag);
rt_err_t rt_event_init(rt_event_t event, const char *name, rt_uint8_t flag);
rt_err_t rt_event_send(rt_event_t event, rt_uint32_t set);
rt_err_t rt_event_recv(rt_event_t event, rt_uint32_t set, rt_uint8_t option, rt_int32_t ticks,
                       rt_uint32_t *received);
rt_err_t rt_event_control(rt_event_t event, int cmd, void *arg);
rt_err_t rt_event_delete(rt_event_t event);
rt_err_t rt_event_detach(rt_event_t event);

rt_mailbox_t rt_mb_create(const char *name, rt_size_t size, rt_uint8_t flag);
rt_err_t rt_mb_init(rt_mailbox_t mb, const char *name, void *pool, rt_size_t size, rt_uint8_t flag);
rt_err_t rt_mb_send(rt_mailbox_t mb, rt_ubase_t value);
rt_err_t rt_mb_send_wait(rt_mailbox_t mb, rt_ubase_t value, rt_int32_t ticks);
rt_err_t rt_mb_urgent(rt_mailbox_t mb, rt_ubase_t value);
rt_err_t rt_mb_recv(rt_mailbox_t mb, rt_ubase_t *value, rt_int32_t ticks);
rt_err_t rt_mb_control(rt_mailbox_t mb, int cmd, void *arg);
rt_err_t rt_mb_delete(rt_mailbox_t mb);
rt_err_t rt_mb_detach(rt_mailbox_t mb);

rt_mq_t rt_mq_create(const char *name, rt_size_t message_size, rt_size_t count, rt_uint8_t flag);
rt_err_t rt_mq_init(rt_mq_t mq, const char *name, void *pool, rt_size_t message_size,
                    rt_size_t pool_size, rt_uint8_t flag);
rt_err_t rt_mq_send(rt_mq_t mq, const void *message, rt_size_t size);
rt_err_t rt_mq_send_wait(rt_mq_t mq, const void *message, rt_size_t size, rt_int32_t ticks);
rt_err_t rt_mq_urgent(rt_mq_t mq, const void *message, rt_size_t size);
rt_err_t rt_mq_recv(rt_mq_t mq, void *message, rt_size_t size, rt_int32_t ticks);
rt_err_t rt_mq_control(rt_mq_t mq, int cmd, void *arg);
rt_err_t rt_mq_delete(rt_mq_t mq);
rt_err_t rt_mq_detach(rt_mq_t mq);

/* Pools of equal blocks. Each block takes its size, rounded up to 4, and 4 bytes more. */

rt_mp_t rt_mp_create(const char *name, rt_size_t block_count, rt_size_t block_size);
rt_err_t rt_mp_init(rt_mp_t pool, const char *name, void *start, rt_size_t size,
                    rt_size_t block_size);
void *rt_mp_alloc(rt_mp_t pool, rt_int32_t ticks);
void rt_mp_free(void *block);
rt_err_t rt_mp_delete(rt_mp_t pool);
rt_err_t rt_mp_detach(rt_mp_t pool);

/* Devices */

rt_device_t rt_device_create(int type, int extra_size);
void rt_device_destroy(rt_device_t dev);
rt_err_t rt_device_register(rt_device_t dev, const char *name, rt_uint16_t flags);
rt_err_t rt_device_unregister(rt_device_t dev);
rt_device_t rt_device_find(const char *name);
rt_err_t rt_device_init(rt_device_t dev);
rt_err_t rt_device_open(rt_device_t dev, rt_uint16_t oflag);
rt_err_t rt_device_close(rt_device_t dev);
rt_size_t rt_device_read(rt_device_t dev, rt_off_t pos, void *data, rt_size_t size);
rt_size_t rt_device_write(rt_device_t dev, rt_off_t pos, const void *data, rt_size_t size);
rt_err_t rt_device_control(rt_device_t dev, int cmd, void *arg);
rt_err_t rt_device_set_rx_indicate(rt_device_t dev, rt_err_t (*callback)(rt_device_t, rt_size_t));
rt_err_t rt_device_set_tx_complete(rt_device_t dev, rt_err_t (*callback)(rt_device_t, void *));

/* Memory */

void *rt_malloc(rt_size_t size);
void *rt_calloc(rt_size_t count, rt_size_t size);
void *rt_realloc(void *block, rt_size_t size);
void rt_free(void *block);
void *rt_malloc_align(rt_size_t size, rt_size_t alignment);
void rt_free_align(void *block);
void rt_memory_info(rt_uint32_t *total, rt_uint32_t *used, rt_uint32_t *peak);

void *rt_memset(void *to, int byte, rt_ubase_t size);
void *rt_memcpy(void *to, const void *from, rt_ubase_t size);
void *rt_memmove(void *to, const void *from, rt_ubase_t size);
rt_int32_t rt_memcmp(const void *a, const void *b, rt_ubase_t size);

/* Text */

rt_size_t rt_strlen(const char *text);
rt_size_t rt_strnlen(const char *text, rt_ubase_t limit);
char *rt_strcpy(char *to, const char *from);
char *rt_strncpy(char *to, const char *from, rt_ubase_t size);
char *rt_strstr(const char *text, const char *part);
char *rt_strdup(const char *text);
rt_int32_t rt_strcmp(const char *a, const char *b);
rt_int32_t rt_strncmp(const char *a, const char *b, rt_ubase_t limit);
rt_int32_t rt_strcasecmp(const char *a, const char *b);

void rt_kprintf(const char *format, ...) __attribute__((__format__(__printf__, 1, 2)));
void rt_kputs(const char *text);
rt_int32_t rt_sprintf(char *to, const char *format, ...) __attribute__((__format__(__printf__, 2, 3)));
rt_int32_t rt_snprintf(char *to, rt_size_t size, const char *format, ...) __attribute__((__format__(__printf__, 3, 4)));
rt_int32_t rt_vsprintf(char *to, const char *format, va_list args);
rt_int32_t rt_vsnprintf(char *to, rt_size_t size, const char *format, va_list args);

rt_err_t rt_get_errno(void);
void rt_set_errno(rt_err_t code);

/* The name of a code, whether it is negated or not. */
rt_inline const char *rt_strerror(rt_err_t code)
{
    static const char *const names[] = {
        "OK", "ERROR", "ETIMEOUT", "EFULL", "EEMPTY", "ENOMEM", "ENOSYS", "EBUSY",
        "EIO", "EINTR", "EINVAL", "ENOENT", "ENOSPC", "EPERM", "ETRAP",
    };
    rt_ubase_t index = code < 0 ? -code : code;

    return index <= RT_ETRAP ? names[index] : "EUNKNOWN";
}

#include <rtatomic.h>

#endif
