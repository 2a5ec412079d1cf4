/* The DSP's allocator, from which the SDK's adapter takes large buffers. */

#ifndef CAMBOARD_RKOS_DRIVER_DSPDEVICE_H
#define CAMBOARD_RKOS_DRIVER_DSPDEVICE_H

#include <rkos_typedef.h>

#define RKDSP_CACHE_LINE_SIZE 128

/* Its blocks are freed with rkos_memory_free_align. */
void *rkdsp_malloc(uint32 size);

#endif
