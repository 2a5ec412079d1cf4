import { type Os, RK_HW_CACHE_FLUSH, RK_NULL } from '../adapter/index.js';
import type { BufferMemory } from './buffer-queue.js';
import { DriverError } from './errors.js';

/** Sizes above this come from the large DMA heap, which refuses small ones. */
const LARGE_THRESHOLD = 512;

/** Allocates as many buffers as fit, up to `count`. Fewer than `minimum` is an error. */
export function allocateBuffers(
  os: Os,
  size: number,
  count: number,
  minimum: number,
  advice = 'a smaller picture',
): BufferMemory[] {
  const allocate = size > LARGE_THRESHOLD ? os.rk_dma_malloc_large : os.rk_mem_malloc;
  const buffers: BufferMemory[] = [];

  while (buffers.length < count) {
    const addr = allocate(size);
    if (addr === RK_NULL) break;

    // A dirty cache line that was written back later would overwrite the picture.
    os.rk_hw_cpu_dcache_ops(RK_HW_CACHE_FLUSH, addr, size);
    buffers.push({ addr, size });
  }
  if (buffers.length >= minimum) return buffers;

  freeBuffers(os, buffers);
  const { total, used } = os.rk_memory_info();
  const needed = minimum > 1 ? `${minimum} buffers of ${size} bytes` : `${size} bytes`;
  throw new DriverError(
    'ENOMEM',
    `${needed} do not fit the heap, which has ${total - used} bytes free: ` +
      `use ${advice}, or a larger heap`,
  );
}

export function freeBuffers(os: Os, buffers: readonly BufferMemory[]): void {
  for (const { addr, size } of buffers) {
    if (size > LARGE_THRESHOLD) os.rk_dma_free_large(addr);
    else os.rk_mem_free(addr);
  }
}
