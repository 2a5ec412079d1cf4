// The SDK's allocators. All share one heap here, but on a board each block must go back to its own.

import type { Block } from '../kernel/heap.js';
import { describeBacktrace } from '../kernel/backtrace.js';
import type { Finding } from './monitor.js';
import { CACHE_LINE } from './soc.js';
import type { Platform } from './system.js';

/**
 * `aligned` and `large-dma` keep the block's true address in the word before it. The two `memheap`
 * heaps are freed by one function, which finds the heap from the block's header.
 */
type Family = 'system' | 'aligned' | 'memheap' | 'large-dma';

interface Allocator {
  readonly family: Family;
  readonly free: string;
  /** Whether it refuses sizes below the system's `largeMinimum`. */
  readonly isLarge?: boolean;
}

export const ALLOCATORS = {
  rt_malloc: { family: 'system', free: 'rt_free' },
  rk_malloc: { family: 'system', free: 'rk_free' },
  rt_malloc_align: { family: 'aligned', free: 'rt_free_align' },
  rt_dma_malloc: { family: 'aligned', free: 'rt_dma_free' },
  rk_mem_malloc: { family: 'aligned', free: 'rk_mem_free' },
  rt_malloc_uncache: { family: 'memheap', free: 'rt_free_uncache' },
  rt_malloc_large: { family: 'memheap', free: 'rt_free_large', isLarge: true },
  rt_dma_malloc_large: { family: 'large-dma', free: 'rt_dma_free_large', isLarge: true },
  rk_dma_malloc_large: { family: 'large-dma', free: 'rk_dma_free_large', isLarge: true },
  rkos_memory_malloc: { family: 'system', free: 'rkos_memory_free' },
  rkos_memory_malloc_align: { family: 'aligned', free: 'rkos_memory_free_align' },
  rkdsp_malloc: { family: 'large-dma', free: 'rkos_memory_free_align' },
} as const satisfies Record<string, Allocator>;

export type AllocatorName = keyof typeof ALLOCATORS;

export type HeapPlatform = Omit<Platform, 'log'>;

function allocatorNamed(name: string | undefined): Allocator | undefined {
  return (ALLOCATORS as Record<string, Allocator>)[name ?? ''];
}

/** Whether it is one of those from which drivers take capture buffers. */
export function isForBuffers(name: string | undefined): boolean {
  return allocatorNamed(name)?.family === 'large-dma' || name === 'rk_mem_malloc';
}

/** Returns the address, or 0. */
export function allocateBlock(
  { system, kernel, heap, hardware, monitor }: HeapPlatform,
  name: AllocatorName,
  size: number,
  alignment?: number,
): number {
  const { family, isLarge }: Allocator = ALLOCATORS[name];
  const { mallocAlignment, largeMinimum } = system.memory;
  if (isLarge && size < largeMinimum) return 0;

  kernel.interrupts.assertNotInInterrupt('malloc');
  if (!(size > 0) || hardware.refusesAllocation()) return 0;

  const usualAlignment = family === 'system' ? mallocAlignment : CACHE_LINE;
  const address = heap.allocate(size, alignment ?? usualAlignment, { allocator: name });

  if (address === 0) monitor.allocationFailed(heap, size, name);
  return address;
}

export function freeBlock({ kernel, heap, monitor }: HeapPlatform, address: number): void {
  kernel.interrupts.assertNotInInterrupt('free');
  monitor.freeing(address);
  heap.free(address);
}

/** What is wrong with giving `block`, or null, to `call`, which expects the blocks of `name`. */
export function checkFree(
  { system }: HeapPlatform,
  name: AllocatorName,
  block: Block | null,
  call: string = ALLOCATORS[name].free,
): Finding | undefined {
  const { family } = ALLOCATORS[name];
  if (system.memory.hasOneAllocator) return undefined;

  if (block === null) {
    if (family !== 'large-dma') return undefined;

    return {
      code: 'wrong-free',
      severity: 'warning',
      cause: `${call} is given null, which it does not accept on a board`,
      fix: 'Test the pointer first',
    };
  }

  const owner = allocatorNamed(block.allocator);
  if (!owner || owner.family === family) return undefined;

  return {
    code: 'wrong-free',
    severity: 'warning',
    cause: `${call} is given a block from ${block.allocator}, whose header is not where it looks on a board`,
    fix: `Free it with ${owner.free}`,
    details: [`allocated ${describeBacktrace(block.allocatedBy)}`],
  };
}
