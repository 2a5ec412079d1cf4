/* The SDK's other heaps. Here they are all one. */

#ifndef CAMBOARD_DRV_HEAP_H
#define CAMBOARD_DRV_HEAP_H

#include <rtthread.h>

/* These two give null for a size below 512. */
void *rt_malloc_large(rt_size_t size);
void *rt_dma_malloc_large(rt_size_t size);
void rt_free_large(void *block);
void rt_dma_free_large(void *block);

void *rt_malloc_uncache(rt_size_t size);
void rt_free_uncache(void *block);

#endif
