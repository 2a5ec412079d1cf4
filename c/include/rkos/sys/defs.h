/* From a member to its struct. */

#ifndef CAMBOARD_RKOS_SYS_DEFS_H
#define CAMBOARD_RKOS_SYS_DEFS_H

#include <stddef.h>

#ifndef container_of
#define container_of(pointer, type, member) ((type *)((char *)(pointer) - offsetof(type, member)))
#endif

#endif
