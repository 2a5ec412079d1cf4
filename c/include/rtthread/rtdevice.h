/* The device classes, and the IPC that drivers use. */

#ifndef CAMBOARD_RTDEVICE_H
#define CAMBOARD_RTDEVICE_H

#include <rtthread.h>
#include <drivers/i2c.h>
#include <drivers/pin.h>
#include <drivers/pm.h>
#include <ipc/ringbuffer.h>

struct rt_completion {
    rt_uint32_t flag;
};

void rt_completion_init(struct rt_completion *completion);
rt_err_t rt_completion_wait(struct rt_completion *completion, rt_int32_t ticks);
void rt_completion_done(struct rt_completion *completion);

struct rt_workqueue;

struct rt_work {
    void (*work_func)(struct rt_work *work, void *data);
    void *work_data;
};

rt_inline void rt_work_init(struct rt_work *work, void (*run)(struct rt_work *, void *), void *data)
{
    *work = (struct rt_work){run, data};
}

struct rt_workqueue *rt_workqueue_create(const char *name, rt_uint16_t stack_size,
                                         rt_uint8_t priority);
rt_err_t rt_workqueue_dowork(struct rt_workqueue *queue, struct rt_work *work);
rt_err_t rt_workqueue_critical_work(struct rt_workqueue *queue, struct rt_work *work);
rt_err_t rt_workqueue_urgent_work(struct rt_workqueue *queue, struct rt_work *work);
rt_err_t rt_workqueue_submit_work(struct rt_workqueue *queue, struct rt_work *work, rt_tick_t delay);
rt_err_t rt_workqueue_cancel_all_work(struct rt_workqueue *queue);
rt_err_t rt_workqueue_cancel_work(struct rt_workqueue *queue, struct rt_work *work);
rt_err_t rt_workqueue_cancel_work_sync(struct rt_workqueue *queue, struct rt_work *work);
rt_err_t rt_workqueue_destroy(struct rt_workqueue *queue);

/* These use the system's own queue. */
rt_err_t rt_work_submit(struct rt_work *work, rt_tick_t delay);
rt_err_t rt_work_cancel(struct rt_work *work);

#endif
