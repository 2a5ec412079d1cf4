/* Memory in whole cache lines. */

#ifndef CAMBOARD_DMA_H
#define CAMBOARD_DMA_H

#include <rtthread.h>
#include <stdint.h>

void *rt_dma_malloc(uint32_t size);
void rt_dma_free(void *block);

#endif
