// The heap.

import {
  ALLOCATORS,
  type AllocatorName,
  type HeapPlatform,
  allocateBlock,
  checkFree,
  freeBlock,
} from '../../../adapter/allocators.js';
import type { Block } from '../../../kernel/heap.js';
import { roundUp } from '../../../util/numbers.js';
import { hex } from '../../../util/text.js';
import type { Bridge, Call, Calls } from '../bridge.js';
import { Trap } from '../errors.js';
import { explainCallocOverflow } from '../memory/reports.js';
import { moveBytes, setBytes } from './bytes.js';

const MIN_ALIGNMENT = 4;

function platformOf({ system, kernel, heap, board }: Bridge): HeapPlatform {
  return { system, kernel, heap, hardware: board.circuit, monitor: board.doctor.monitor };
}

export function allocate(c: Bridge, name: AllocatorName, size: number, alignment?: number): number {
  return allocateBlock(platformOf(c), name, size, alignment);
}

/** The block that C gives back. Any other pointer makes a board's heap assert. */
function blockAt(c: Bridge, address: number, verb: 'free' | 'realloc'): Block {
  const bounds = c.board.memory.shadow.boundsAt(address);

  if (bounds && bounds.variable !== 0) {
    const { noun } = c.checker.describe(bounds);
    throw new Trap(
      `${verb} of ${hex(address, 8)}, which is not a block of the heap, but in ${noun}`,
    );
  }
  return c.heap.allocatedAt(address, verb);
}

/** The system heap checks what it is given, and asserts. The others are only known to go wrong. */
function checkAllocator(c: Bridge, name: AllocatorName, block: Block | null, call?: string): void {
  const finding = checkFree(platformOf(c), name, block, call);
  if (!finding) return;
  if (ALLOCATORS[name].family !== 'system') return c.diagnoses.report(finding);

  const { cause, fix, details = [] } = finding;
  throw new Trap(`${cause}, and so it asserts. ${fix}. It was ${details.join(', ')}`);
}

function free(c: Bridge, name: AllocatorName, address: number): void {
  checkAllocator(c, name, address === 0 ? null : blockAt(c, address, 'free'));
  freeBlock(platformOf(c), address);
}

function reallocate(c: Bridge, name: AllocatorName, address: number, size: number): number {
  if (address === 0) return allocate(c, name, size);

  const block = blockAt(c, address, 'realloc');
  const newSize = roundUp(size, c.system.memory.mallocAlignment);

  c.kernel.interrupts.assertNotInInterrupt('realloc');
  checkAllocator(c, name, block, 'rt_realloc');

  if (size > 0 && newSize <= block.size) {
    c.heap.shrink(address, size, newSize);
    return address;
  }

  const moved = allocate(c, name, size);
  if (moved === 0 && size > 0) return 0;

  moveBytes(c, moved, address, Math.min(size, block.bytes));
  freeBlock(platformOf(c), address);
  return moved;
}

function allocateZeros(c: Bridge, name: AllocatorName, count: number, size: number): number {
  if (count * size >= 2 ** 32) {
    c.diagnoses.report(explainCallocOverflow(count, size));
    return 0;
  }

  const address = allocate(c, name, count * size);
  return address && setBytes(c, address, 0, count * size);
}

/** The two calls that go with the system's `malloc`. */
export function heapCalls(name: AllocatorName): Record<'calloc' | 'realloc', Call> {
  return {
    calloc: (c, count, size) => allocateZeros(c, name, count, size),
    realloc: (c, address, size) => reallocate(c, name, address, size),
  };
}

export function allocateAligned(name: AllocatorName): Call {
  return (c, size, alignment) => {
    if (alignment & (alignment - 1)) {
      throw new Trap(`an alignment is a power of 2, but got ${alignment}`);
    }
    return allocate(c, name, size, Math.max(alignment, MIN_ALIGNMENT));
  };
}

function pairOf(name: AllocatorName): Calls {
  return {
    [name]: (c, size) => allocate(c, name, size),
    [ALLOCATORS[name].free]: (c, address) => free(c, name, address),
  } satisfies Record<string, Call>;
}

export const MEMORY_CALLS: Calls = {
  ...Object.fromEntries(
    (Object.keys(ALLOCATORS) as AllocatorName[]).flatMap((name) => Object.entries(pairOf(name))),
  ),

  rt_malloc_align: allocateAligned('rt_malloc_align'),
  rt_realloc: heapCalls('rt_malloc').realloc,
  rt_calloc: heapCalls('rt_malloc').calloc,

  rt_memory_info(c, total, used, peak) {
    const info = c.os.rk_memory_info();
    c.ram.setUnlessNull(total, info.total);
    c.ram.setUnlessNull(used, info.used);
    c.ram.setUnlessNull(peak, info.peak);
  },
};
