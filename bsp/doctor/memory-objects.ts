// The heap block or the variable at an address, and its neighbours on a real board.

import { describeBacktrace } from '../../kernel/backtrace.js';
import type { Block, Heap, Span } from '../../kernel/heap.js';
import { hex } from '../../util/text.js';
import { GuardedHeap } from '../memory/guarded-heap.js';
import { lineEnd, lineStart } from '../memory/line-tables.js';
import type { MemoryObject } from '../memory/shadow.js';
import type { ObservedBoard } from './observed-board.js';

/** The part of another block that shares cache lines with a range. */
export interface Neighbour extends Span {
  readonly block: Block;
}

export function describeBlock(block: Block): MemoryObject {
  return {
    address: block.address,
    size: block.bytes,
    noun: block.purpose ?? `a heap block of ${block.bytes} bytes`,
    state: 'live',
    history: [`allocated ${describeBacktrace(block.allocatedBy)}`],
  };
}

/** With C, also the object in whose redzone the address is, and one that has ended. */
export function objectAt(
  { memory, heap }: ObservedBoard,
  address: number,
): MemoryObject | undefined {
  const bounds = memory.shadow.boundsAt(address);
  if (bounds) return memory.shadow.describe?.(bounds);

  const block = heap.blockAt(address);
  return block && describeBlock(block);
}

/** Such as `offset 4 of the global frame (64 bytes)`, and where that was made. */
export function describePlace(
  board: ObservedBoard,
  address: number,
): { place: string; history: readonly string[] } {
  const object = objectAt(board, address);
  if (!object) return { place: hex(address, 8), history: [] };

  return { place: `offset ${address - object.address} of ${object.noun}`, history: object.history };
}

/** With C, a block lies between redzones, and this is where it would be without them. */
function plainAddressOf(heap: Heap, { address }: Block): number {
  return (
    (heap instanceof GuardedHeap ? heap.recordOf(address)?.plainAddress : undefined) ?? address
  );
}

/** What else a real heap has in the cache lines of a range that starts in one of its blocks. */
export function neighboursOf({ heap, memory }: ObservedBoard, range: Span): Neighbour[] {
  const own = heap.blockAt(range.address);

  // A board lays C's variables and stacks out in a way that is not known here.
  const isComparable = (block: Block): boolean =>
    !block.purpose && memory.cache.isCached(block.address);
  if (!own || !isComparable(own)) return [];

  const start = range.address - own.address + plainAddressOf(heap, own);
  const [from, to] = [lineStart(start), lineEnd(start + range.size)];

  return heap.blocks.flatMap((block) => {
    const plainAddress = plainAddressOf(heap, block);
    const first = Math.max(from - plainAddress, 0);
    const end = Math.min(to - plainAddress, block.size);
    if (block === own || first >= end || !isComparable(block)) return [];

    return [{ block, address: block.address + first, size: end - first }];
  });
}
