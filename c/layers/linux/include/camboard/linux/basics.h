/* Types, errors, strings, memory, time and locks. */

#ifndef CAMBOARD_LINUX_BASICS_H
#define CAMBOARD_LINUX_BASICS_H

#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef uint8_t u8, __u8;
typedef uint16_t u16, __u16;
typedef uint32_t u32, __u32;
typedef uint64_t u64, __u64;
typedef int8_t s8, __s8;
typedef int16_t s16, __s16;
typedef int32_t s32, __s32;
typedef int64_t s64, __s64;
typedef unsigned int uint, gfp_t;
typedef unsigned long kernel_ulong_t;

#define __maybe_unused __attribute__((__unused__))
#define __always_unused __attribute__((__unused__))
#define __packed __attribute__((__packed__))
#define __user
#define fallthrough __attribute__((__fallthrough__))
#define likely(condition) (condition)
#define unlikely(condition) (condition)

#define CAMBOARD_PRINTF(format, first) __attribute__((__format__(__printf__, format, first)))

#define container_of(pointer, type, member) ((type *)((char *)(pointer) - offsetof(type, member)))

/* Errors. A pointer carries one as a value from -4095 to -1. */

#define EREMOTEIO 121
#define EOPNOTSUPP 95
#define ENOIOCTLCMD 515
#define EPROBE_DEFER 517
#define ENOTSUPP 524

#define ERR_PTR(error) ((void *)(long)(error))
#define PTR_ERR(pointer) ((long)(pointer))
#define IS_ERR(pointer) ((unsigned long)(pointer) >= (unsigned long)-4095)
#define IS_ERR_OR_NULL(pointer) (!(pointer) || IS_ERR(pointer))
#define PTR_ERR_OR_ZERO(pointer) (IS_ERR(pointer) ? (int)PTR_ERR(pointer) : 0)

/* Strings. The C library's headers have names, such as `index`, that a driver may use itself. */

void *memcpy(void *to, const void *from, size_t size);
void *memset(void *to, int byte, size_t size);
int memcmp(const void *a, const void *b, size_t size);
size_t strlen(const char *text);
int strcmp(const char *a, const char *b);
int strncmp(const char *a, const char *b, size_t limit);
char *strncpy(char *to, const char *from, size_t size);
int snprintf(char *to, size_t size, const char *format, ...) CAMBOARD_PRINTF(3, 4);

#define strlcpy camboard_linux_strlcpy
size_t strlcpy(char *to, const char *from, size_t size);
long strscpy(char *to, const char *from, size_t size);

/* Memory */

#define GFP_KERNEL 0

void *kzalloc(size_t size, gfp_t flags);
void *kmalloc(size_t size, gfp_t flags);
void kfree(const void *block);

/* Time. Every delay is a minimum. */

void udelay(unsigned long us);
void msleep(unsigned int ms);

#define mdelay(ms) msleep(ms)
#define fsleep(us) udelay(us)
#define usleep_range(min_us, max_us) ((void)(max_us), udelay(min_us))

/* A mutex is not recursive. */

struct mutex {
    bool is_locked;
};

void mutex_init(struct mutex *mutex);
void mutex_lock(struct mutex *mutex);
void mutex_unlock(struct mutex *mutex);

#define mutex_destroy(mutex) ((void)(mutex))
#define lockdep_assert_held(mutex) WARN_ON(!(mutex)->is_locked)

/* The console */

#define KERN_ERR ""
#define KERN_WARNING ""
#define KERN_INFO ""
#define KERN_DEBUG ""

int printk(const char *format, ...) CAMBOARD_PRINTF(1, 2);

#define pr_err printk
#define pr_warn printk
#define pr_info printk
#define pr_debug(...) ((void)(CAMBOARD_LINUX_DEBUG && printk(__VA_ARGS__)))

#ifdef DEBUG
#define CAMBOARD_LINUX_DEBUG 1
#else
#define CAMBOARD_LINUX_DEBUG 0
#endif

/* Both are statements, and also give their condition. */
#define WARN(condition, ...)                                 \
    ({                                                       \
        bool camboard_holds = (condition);                   \
        if (camboard_holds) {                                \
            printk("WARNING at %s:%d: ", __FILE__, __LINE__); \
            printk(__VA_ARGS__);                             \
        }                                                    \
        camboard_holds;                                      \
    })
#define WARN_ON(condition) WARN(condition, "%s\n", #condition)

#endif
