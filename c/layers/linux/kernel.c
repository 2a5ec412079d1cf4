/* Strings, memory, time, mutexes and the console. */

#include <stdarg.h>
#include <stdio.h>

#include "glue.h"

/* No sensor driver holds a lock for this long, so whoever waits longer waits for ever. */
#define LONGEST_WAIT_MS 10000
#define LOCK_POLL_MS 5

size_t strlcpy(char *to, const char *from, size_t size)
{
    return snprintf(to, size, "%s", from);
}

long strscpy(char *to, const char *from, size_t size)
{
    size_t length = strlcpy(to, from, size);

    return length < size ? (long)length : -E2BIG;
}

void *kmalloc(size_t size, gfp_t flags)
{
    return malloc(size);
}

void *kzalloc(size_t size, gfp_t flags)
{
    return calloc(1, size);
}

void kfree(const void *block)
{
    free((void *)block);
}

void udelay(unsigned long us)
{
    camboard_delay_us(us);
}

void msleep(unsigned int ms)
{
    camboard_delay_us(1000 * ms);
}

void mutex_init(struct mutex *mutex)
{
    mutex->is_locked = false;
}

void mutex_lock(struct mutex *mutex)
{
    for (unsigned waited = 0; camboard_test_and_set(&mutex->is_locked); waited += LOCK_POLL_MS) {
        if (waited > LONGEST_WAIT_MS)
            camboard_halt("mutex_lock waits for ever: the mutex is locked already, and nothing unlocks it");

        msleep(LOCK_POLL_MS);
    }
}

void mutex_unlock(struct mutex *mutex)
{
    if (!mutex->is_locked)
        camboard_halt("mutex_unlock is given a mutex that is not locked");

    mutex->is_locked = false;
}

int printk(const char *format, ...)
{
    va_list args;

    va_start(args, format);
    int length = vprintf(format, args);
    va_end(args);

    return length;
}

void dev_info(const struct device *dev, const char *format, ...)
{
    char message[256];
    va_list args;

    va_start(args, format);
    vsnprintf(message, sizeof(message), format, args);
    va_end(args);

    /* Linux ends a line that the driver has left open. */
    size_t length = strlen(message);
    bool is_ended = length > 0 && message[length - 1] == '\n';

    printk("%s %s: %s%s", dev->driver->name, dev_name(dev), message, is_ended ? "" : "\n");
}
