/* RT-Thread's types and constants. */

#ifndef CAMBOARD_RTDEF_H
#define CAMBOARD_RTDEF_H

#include <camboard_tables.h>
#include <rtconfig.h>
#include <stdarg.h>

#ifndef RT_NAME_MAX
#define RT_NAME_MAX 8
#endif
#ifndef RT_ALIGN_SIZE
#define RT_ALIGN_SIZE 4
#endif
#ifndef RT_LARGE_MALLOC_THRRESH
#define RT_LARGE_MALLOC_THRRESH 512
#endif
#ifndef RT_TIMER_THREAD_PRIO
#define RT_TIMER_THREAD_PRIO 4
#endif
#ifndef RT_TIMER_THREAD_STACK_SIZE
#define RT_TIMER_THREAD_STACK_SIZE 512
#endif

/* These are the kernel's, whatever an rtconfig.h says. */
#undef RT_TICK_PER_SECOND
#undef RT_THREAD_PRIORITY_MAX
#define RT_TICK_PER_SECOND 1000
#define RT_THREAD_PRIORITY_MAX 32

#define RT_VERSION 3
#define RT_SUBVERSION 1
#define RT_REVISION 3
#define RT_VERSION_MAJOR RT_VERSION
#define RT_VERSION_MINOR RT_SUBVERSION
#define RT_VERSION_PATCH RT_REVISION

#define RT_VERSION_CHECK(major, minor, patch) ((major) * 10000 + (minor) * 100 + (patch))
#define RTTHREAD_VERSION RT_VERSION_CHECK(RT_VERSION, RT_SUBVERSION, RT_REVISION)

typedef signed char rt_int8_t;
typedef signed short rt_int16_t;
typedef signed long rt_int32_t;
typedef signed long long rt_int64_t;
typedef unsigned char rt_uint8_t;
typedef unsigned short rt_uint16_t;
typedef unsigned long rt_uint32_t;
typedef unsigned long long rt_uint64_t;
typedef int rt_bool_t;
typedef long rt_base_t;
typedef unsigned long rt_ubase_t;
typedef rt_base_t rt_err_t;
typedef rt_base_t rt_off_t;
typedef rt_base_t rt_flag_t;
typedef rt_base_t rt_ssize_t;
typedef rt_base_t rt_atomic_t;
typedef rt_ubase_t rt_size_t;
typedef rt_ubase_t rt_dev_t;
typedef rt_uint32_t rt_tick_t;
typedef rt_uint32_t rt_time_t;

#define RT_TRUE 1
#define RT_FALSE 0

/* An integer: the SDK also passes it as a size, and returns it as a code. */
#define RT_NULL (0)

#define RT_UINT8_MAX 0xff
#define RT_UINT16_MAX 0xffff
#define RT_UINT32_MAX 0xffffffff
#define RT_TICK_MAX RT_UINT32_MAX

/* Calls return these negated. */
#define RT_EOK 0
#define RT_ERROR 1
#define RT_ETIMEOUT 2
#define RT_EFULL 3
#define RT_EEMPTY 4
#define RT_ENOMEM 5
#define RT_ENOSYS 6
#define RT_EBUSY 7
#define RT_EIO 8
#define RT_EINTR 9
#define RT_EINVAL 10
#define RT_ENOENT 11
#define RT_ENOSPC 12
#define RT_EPERM 13
#define RT_ETRAP 14

#define rt_inline static inline
#define RT_UNUSED __attribute__((unused))
#define RT_USED __attribute__((used))
#define RT_WEAK __attribute__((weak))
#define ALIGN(bytes) __attribute__((aligned(bytes)))
#define SECTION(name)
#define RTM_EXPORT(name)

/* The same, as later versions spell them. */
#define rt_used RT_USED
#define rt_weak RT_WEAK
#define rt_align(bytes) __attribute__((aligned(bytes)))
#define rt_section(name)
#define RT_SECTION(name)

#define RT_ALIGN(size, align) (((size) + (align) - 1) & ~((align) - 1))
#define RT_ALIGN_DOWN(size, align) ((size) & ~((align) - 1))

/* Start-up hooks. They run by level, and within a level in the order of the sources. */

typedef int (*init_fn_t)(void);

#define CAMBOARD_HOOK(fn, level) \
    static const struct camboard_hook camboard_hook_##fn CAMBOARD_TABLE(camboard_hooks) = \
        {level, (init_fn_t)fn}

#define INIT_BOARD_EXPORT(fn) CAMBOARD_HOOK(fn, 1)
#define INIT_PREV_EXPORT(fn) CAMBOARD_HOOK(fn, 2)
#define INIT_DEVICE_EXPORT(fn) CAMBOARD_HOOK(fn, 3)
#define INIT_COMPONENT_EXPORT(fn) CAMBOARD_HOOK(fn, 4)
#define INIT_ENV_EXPORT(fn) CAMBOARD_HOOK(fn, 5)
#define INIT_APP_EXPORT(fn) CAMBOARD_HOOK(fn, 6)

/* Kernel objects. Each has only the members that the kernel keeps current, and the links. */

typedef struct rt_list_node {
    struct rt_list_node *next;
    struct rt_list_node *prev;
} rt_list_t;

typedef struct rt_slist_node {
    struct rt_slist_node *next;
} rt_slist_t;

enum rt_object_class_type {
    RT_Object_Class_Thread,
    RT_Object_Class_Semaphore,
    RT_Object_Class_Mutex,
    RT_Object_Class_Event,
    RT_Object_Class_MailBox,
    RT_Object_Class_MessageQueue,
    RT_Object_Class_MemHeap,
    RT_Object_Class_MemPool,
    RT_Object_Class_Device,
    RT_Object_Class_Timer,
    RT_Object_Class_Module,
    RT_Object_Class_Unknown,
    RT_Object_Class_Static = 0x80,
};

typedef struct rt_object {
    char name[RT_NAME_MAX];
    rt_uint8_t type;
    rt_uint8_t flag;
    rt_list_t list;
} *rt_object_t;

typedef struct rt_thread {
    union {
        struct {
            char name[RT_NAME_MAX];
            rt_uint8_t type;
            rt_uint8_t flags;
            rt_list_t list;
        };
        struct rt_object parent; /* As version 5 has it. */
    };

    rt_list_t tlist; /* Its link among the waiters of an object. */
    void *entry;
    void *parameter;
    void *stack_addr;
    rt_uint32_t stack_size;
    rt_err_t error;
    rt_uint8_t stat;
    rt_uint8_t current_priority;
    rt_uint8_t init_priority;
    rt_uint32_t number_mask; /* The bit of its priority, from its start on. */
    rt_ubase_t init_tick;
    rt_ubase_t remaining_tick;
    void (*cleanup)(struct rt_thread *thread);
    rt_uint32_t user_data;
} *rt_thread_t;

/* The running thread is READY: RUNNING is never stored. */
#define RT_THREAD_INIT 0
#define RT_THREAD_READY 1
#define RT_THREAD_SUSPEND 2
#define RT_THREAD_RUNNING 3
#define RT_THREAD_CLOSE 4
#define RT_THREAD_BLOCK RT_THREAD_SUSPEND
#define RT_THREAD_STAT_MASK 0x0f

#define RT_THREAD_CTRL_STARTUP 0
#define RT_THREAD_CTRL_CLOSE 1
#define RT_THREAD_CTRL_CHANGE_PRIORITY 2
#define RT_THREAD_CTRL_INFO 3

typedef struct rt_timer {
    struct rt_object parent;
    void (*timeout_func)(void *parameter);
    void *parameter;
    rt_tick_t init_tick;
    rt_tick_t timeout_tick;
} *rt_timer_t;

#define RT_TIMER_FLAG_DEACTIVATED 0
#define RT_TIMER_FLAG_ACTIVATED 1
#define RT_TIMER_FLAG_ONE_SHOT 0
#define RT_TIMER_FLAG_PERIODIC 2
#define RT_TIMER_FLAG_HARD_TIMER 0
#define RT_TIMER_FLAG_SOFT_TIMER 4

#define RT_TIMER_CTRL_SET_TIME 0
#define RT_TIMER_CTRL_GET_TIME 1
#define RT_TIMER_CTRL_SET_ONESHOT 2
#define RT_TIMER_CTRL_SET_PERIODIC 3
#define RT_TIMER_CTRL_GET_STATE 4
#define RT_TIMER_CTRL_GET_REMAIN_TIME 5 /* Despite its name, the tick at which it expires. */
#define RT_TIMER_CTRL_GET_FUNC 6
#define RT_TIMER_CTRL_SET_FUNC 7
#define RT_TIMER_CTRL_GET_PARM 8
#define RT_TIMER_CTRL_SET_PARM 9

#define RT_WAITING_FOREVER -1
#define RT_WAITING_NO 0
#define RT_IPC_FLAG_FIFO 0
#define RT_IPC_FLAG_PRIO 1
#define RT_IPC_CMD_UNKNOWN 0
#define RT_IPC_CMD_RESET 1

struct rt_ipc_object {
    struct rt_object parent;
    rt_list_t suspend_thread;
};

typedef struct rt_semaphore {
    struct rt_ipc_object parent;
    rt_uint16_t value;
} *rt_sem_t;

typedef struct rt_mutex {
    struct rt_ipc_object parent;
    rt_uint16_t value;
    rt_uint8_t original_priority;
    rt_uint8_t hold;
    struct rt_thread *owner;
} *rt_mutex_t;

#define RT_EVENT_FLAG_AND 1
#define RT_EVENT_FLAG_OR 2
#define RT_EVENT_FLAG_CLEAR 4

typedef struct rt_event {
    struct rt_ipc_object parent;
    rt_uint32_t set;
} *rt_event_t;

typedef struct rt_mailbox {
    struct rt_ipc_object parent;
    rt_ubase_t *msg_pool; /* As given to rt_mb_init. The mails are kept elsewhere. */
    rt_uint16_t size;
    rt_uint16_t entry;
} *rt_mailbox_t;

typedef struct rt_messagequeue {
    struct rt_ipc_object parent;
    rt_uint16_t msg_size;
    rt_uint16_t max_msgs;
    rt_uint16_t entry;
} *rt_mq_t;

/* The size of a pool for so many messages. Each has a link before it. */
#define RT_MQ_BUF_SIZE(message_size, count) \
    ((RT_ALIGN(message_size, RT_ALIGN_SIZE) + sizeof(void *)) * (count))

/* It starts as a struct rt_ipc_object does. */
typedef struct rt_mempool {
    struct rt_object parent;
    rt_list_t suspend_thread;
    void *start_address;
    rt_size_t size;
    rt_size_t block_size;
    rt_size_t block_total_count;
    rt_size_t block_free_count;
    rt_size_t suspend_thread_count;
} *rt_mp_t;

/* Devices */

enum rt_device_class_type {
    RT_Device_Class_Char,
    RT_Device_Class_Block,
    RT_Device_Class_NetIf,
    RT_Device_Class_MTD,
    RT_Device_Class_CAN,
    RT_Device_Class_RTC,
    RT_Device_Class_Sound,
    RT_Device_Class_Graphic,
    RT_Device_Class_I2CBUS,
    RT_Device_Class_USBDevice,
    RT_Device_Class_USBHost,
    RT_Device_Class_SPIBUS,
    RT_Device_Class_SPIDevice,
    RT_Device_Class_SDIO,
    RT_Device_Class_PM,
    RT_Device_Class_Pipe,
    RT_Device_Class_Portal,
    RT_Device_Class_Timer,
    RT_Device_Class_Miscellaneous,
    RT_Device_Class_Sensor,
    RT_Device_Class_Touch,
    RT_Device_Class_Unknown,
};

#define RT_DEVICE_FLAG_DEACTIVATE 0x000
#define RT_DEVICE_FLAG_RDONLY 0x001
#define RT_DEVICE_FLAG_WRONLY 0x002
#define RT_DEVICE_FLAG_RDWR 0x003
#define RT_DEVICE_FLAG_REMOVABLE 0x004
#define RT_DEVICE_FLAG_STANDALONE 0x008
#define RT_DEVICE_FLAG_ACTIVATED 0x010
#define RT_DEVICE_FLAG_SUSPENDED 0x020
#define RT_DEVICE_FLAG_STREAM 0x040
#define RT_DEVICE_FLAG_INT_RX 0x100
#define RT_DEVICE_FLAG_DMA_RX 0x200
#define RT_DEVICE_FLAG_INT_TX 0x400
#define RT_DEVICE_FLAG_DMA_TX 0x800

#define RT_DEVICE_OFLAG_CLOSE 0x000
#define RT_DEVICE_OFLAG_RDONLY 0x001
#define RT_DEVICE_OFLAG_WRONLY 0x002
#define RT_DEVICE_OFLAG_RDWR 0x003
#define RT_DEVICE_OFLAG_OPEN 0x008
#define RT_DEVICE_OFLAG_MASK 0xf0f

#define RT_DEVICE_CTRL_RESUME 0x01
#define RT_DEVICE_CTRL_SUSPEND 0x02
#define RT_DEVICE_CTRL_CONFIG 0x03
#define RT_DEVICE_CTRL_CLOSE 0x04
#define RT_DEVICE_CTRL_SET_INT 0x10
#define RT_DEVICE_CTRL_CLR_INT 0x11
#define RT_DEVICE_CTRL_GET_INT 0x12
#define RT_DEVICE_CTRL_BASE(class_name) (RT_Device_Class_##class_name * 0x100)

typedef struct rt_device *rt_device_t;

/* Drivers fill these in by position. */
#define CAMBOARD_DEVICE_OPS                                                               \
    rt_err_t (*init)(rt_device_t dev);                                                    \
    rt_err_t (*open)(rt_device_t dev, rt_uint16_t oflag);                                 \
    rt_err_t (*close)(rt_device_t dev);                                                   \
    rt_size_t (*read)(rt_device_t dev, rt_off_t pos, void *data, rt_size_t size);         \
    rt_size_t (*write)(rt_device_t dev, rt_off_t pos, const void *data, rt_size_t size);  \
    rt_err_t (*control)(rt_device_t dev, int cmd, void *arg)

struct rt_device_ops {
    CAMBOARD_DEVICE_OPS;
};

struct rt_device {
    struct rt_object parent;
    enum rt_device_class_type type;
    rt_uint16_t flag;
    rt_uint16_t open_flag;
    rt_uint8_t ref_count;
    rt_uint8_t device_id;
    rt_err_t (*rx_indicate)(rt_device_t dev, rt_size_t size);
    rt_err_t (*tx_complete)(rt_device_t dev, void *data);
#ifdef RT_USING_DEVICE_OPS
    const struct rt_device_ops *ops;
#else
    CAMBOARD_DEVICE_OPS;
#endif
    void *user_data;
};

#endif
