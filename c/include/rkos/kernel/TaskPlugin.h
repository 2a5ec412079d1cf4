/* The task manager. The board never sleeps, so it suspends no task. */

#ifndef CAMBOARD_RKOS_KERNEL_TASKPLUGIN_H
#define CAMBOARD_RKOS_KERNEL_TASKPLUGIN_H

#include <rkos_typedef.h>

#define DISABLE_MODE 0
#define ENABLE_MODE 1

typedef void (*pTaskFunType)(void *arg);
typedef rk_err_t (*pTaskSuspendFunType)(HTC task, uint32 level);
typedef rk_err_t (*pTaskResumeFunType)(HTC task);

/* What an HTC points to. */
typedef struct _RK_TASK_CLASS {
    uint32 suspend_mode;
} RK_TASK_CLASS;

HTC rktm_create_task(pTaskFunType entry, pTaskSuspendFunType suspend, pTaskResumeFunType resume,
                     const char *name, uint32 stack_words, uint32 priority, void *arg);
rk_err_t rktm_delete_task(HTC task);
HTC rktm_get_current_task_handle(void);

#endif
