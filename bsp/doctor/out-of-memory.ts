import { isForBuffers } from '../../adapter/allocators.js';
import type { Finding } from '../../adapter/monitor.js';
import { describeBacktrace, locateMessage } from '../../kernel/backtrace.js';
import type { Heap } from '../../kernel/heap.js';
import type { Kernel } from '../../kernel/kernel.js';
import { type Holding, describeContents, findHoldings } from './holdings.js';

const MAX_HOLDERS = 3;

/** One that holds less of the heap is not worth a line. */
const LEAST_SHARE = 0.05;

/** So many blocks from one line look like a leak. Drivers keep up to 8 capture buffers on purpose. */
const MANY_BLOCKS = 3;
const MANY_BUFFERS = 9;

function looksLikeLeak({ blocks, objects }: Holding): boolean {
  const many = isForBuffers(blocks[0]?.allocator) ? MANY_BUFFERS : MANY_BLOCKS;
  return blocks.length + objects.length >= many;
}

function advise(heap: Heap, size: number, allocator: string, holdings: Holding[]): string {
  const free = heap.size - heap.used;
  const [largest] = holdings;

  if (largest && looksLikeLeak(largest) && free + largest.bytes >= size && largest.bytes > free) {
    return 'Check that those below are freed on every path, error paths too; `leaks` lists them all';
  }
  if (isForBuffers(allocator)) {
    return 'Use a smaller picture, fewer buffers, block mode or a larger heap, and read the count that REQBUF writes back';
  }
  if (free >= size && heap.largestGap < size) {
    return 'The free memory is in pieces: allocate large blocks first, and keep them';
  }

  const held = holdings.reduce((sum, { bytes }) => sum + bytes, 0);
  if (free + held < size) return 'Check the size, or use a larger heap';
  return 'Free what is no longer needed, ask for less, or use a larger heap';
}

export function explainOutOfMemory(
  heap: Heap,
  kernel: Kernel,
  size: number,
  allocator: string,
): Finding {
  const free = heap.size - heap.used;
  const cause = `${size} bytes do not fit the heap, which has ${free} of ${heap.size} free, and ${heap.largestGap} in one piece`;

  const holdings = findHoldings(heap, kernel);
  const holders = holdings.filter(({ bytes }, rank) =>
    rank === 0 ? bytes > 0 : rank < MAX_HOLDERS && bytes >= LEAST_SHARE * heap.size,
  );

  return {
    code: 'out-of-memory',
    cause: locateMessage(cause, kernel.runningSites()),
    fix: advise(heap, size, allocator, holdings),
    details: holders.map(
      (each) =>
        `${each.bytes} bytes are held by ${describeContents(each)}, allocated ${describeBacktrace(each.madeBy)}`,
    ),
  };
}
