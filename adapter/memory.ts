import { type AllocatorName, allocateBlock, checkFree, freeBlock } from './allocators.js';
import type { Platform } from './system.js';

export const RK_NULL = 0;
export const RK_HW_CACHE_FLUSH = 1;
export const RK_HW_CACHE_INVALIDATE = 2;

export interface HeapInfo {
  total: number;
  used: number;
  /** The most that was ever in use. */
  peak: number;
}

/** Pointers are addresses in the board's RAM. An allocation that fails returns `RK_NULL`. */
export interface MemoryCalls {
  /** Aligned to 4 bytes on RT-Thread, 32 on RKOS. */
  rk_malloc: (size: number) => number;
  rk_free: (address: number) => void;

  /** Address and size are whole cache lines. */
  rk_mem_malloc: (size: number) => number;
  rk_mem_free: (address: number) => void;

  /** Likewise. RT-Thread refuses sizes below 512. */
  rk_dma_malloc_large: (size: number) => number;
  rk_dma_free_large: (address: number) => void;

  rk_memory_info: () => HeapInfo;

  /** A view of RAM, which is what a C driver gets by dereferencing a pointer. */
  rk_memory_view: (address: number, size: number) => Uint8Array;
  rk_memset: (address: number, value: number, size: number) => number;
  /** Returns the destination on RT-Thread, but the source on RKOS. */
  rk_memcpy: (destination: number, source: number, size: number) => number;

  /** It changes no byte. The state of each line is tracked, and the doctor names any misuse. */
  rk_hw_cpu_dcache_ops: (ops: number, address: number, size: number) => void;
}

export function createMemoryCalls(platform: Platform): MemoryCalls {
  const { system, heap, hardware, monitor } = platform;
  const { memcpyResult } = system.memory;
  const { memory } = hardware;

  /** Frees a block that should have come from `allocator`. */
  function free(allocator: AllocatorName, address: number): void {
    const block = address === RK_NULL ? null : heap.blockAt(address);
    freeBlock(platform, address);

    const finding = block !== undefined && checkFree(platform, allocator, block);
    if (finding) monitor.calls.rk_diagnose(finding);
  }

  return {
    rk_malloc: (size) => allocateBlock(platform, 'rk_malloc', size),
    rk_free: (address) => free('rk_malloc', address),
    rk_mem_malloc: (size) => allocateBlock(platform, 'rk_mem_malloc', size),
    rk_mem_free: (address) => free('rk_mem_malloc', address),
    rk_dma_malloc_large: (size) => allocateBlock(platform, 'rk_dma_malloc_large', size),
    rk_dma_free_large: (address) => free('rk_dma_malloc_large', address),

    rk_memory_info: () => ({ total: heap.size, used: heap.used, peak: heap.peak }),
    rk_memory_view: (address, size) => memory.view(address, size),

    rk_memset(address, value, size) {
      memory.fill(address, value, size);
      return address;
    },

    rk_memcpy(destination, source, size) {
      memory.copy(destination, source, size);
      return memcpyResult === 'source' ? source : destination;
    },

    rk_hw_cpu_dcache_ops(ops, address, size) {
      const flushes = (ops & RK_HW_CACHE_FLUSH) !== 0;
      const invalidates = (ops & RK_HW_CACHE_INVALIDATE) !== 0;

      memory.check(address, size);
      if (size === 0 || !(flushes || invalidates)) return;

      monitor.cacheOperation({ address, size, flushes, invalidates });
      if (flushes) memory.cache.flush(address, address + size);
      if (invalidates) memory.cache.invalidate(address, address + size);
    },
  };
}
