/* Time and memory. A delay never ends early. */

#ifndef CAMBOARD_ZEPHYR_KERNEL_H
#define CAMBOARD_ZEPHYR_KERNEL_H

#include <zephyr/devicetree.h>
#include <zephyr/sys/printk.h>
#include <zephyr/sys/util.h>

typedef struct {
    int64_t us;
} k_timeout_t;

#define K_USEC(us) ((k_timeout_t){ (us) })
#define K_NSEC(ns) K_USEC(DIV_ROUND_UP(ns, 1000))
#define K_MSEC(ms) K_USEC((int64_t)(ms) * 1000)
#define K_SECONDS(s) K_MSEC((int64_t)(s) * 1000)
#define K_NO_WAIT K_USEC(0)

int32_t k_sleep(k_timeout_t timeout);
int32_t k_msleep(int32_t ms);
int32_t k_usleep(int32_t us);
void k_busy_wait(uint32_t us);

int64_t k_uptime_get(void);
uint32_t k_uptime_get_32(void);

void *k_malloc(size_t size);
void *k_calloc(size_t count, size_t size);
void k_free(void *memory);

#endif
