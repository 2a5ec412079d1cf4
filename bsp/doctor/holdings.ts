// Who holds the heap and the kernel's objects: what `leaks` lists, and `out-of-memory` names.

import { type Backtrace, THE_BOARD, describeMaker } from '../../kernel/backtrace.js';
import type { Block, Heap } from '../../kernel/heap.js';
import { IpcObject } from '../../kernel/ipc.js';
import type { Kernel } from '../../kernel/kernel.js';
import { Timer } from '../../kernel/timer.js';
import { counted } from '../../util/text.js';

const MAX_NAMES = 4;

interface KernelObject {
  /** Such as `semaphore`. */
  readonly kind: string;
  readonly name: string;
  readonly createdBy: Backtrace | undefined;
}

/** All that is still alive of what one line has made, for one chain of callers. */
export interface Holding {
  readonly madeBy: Backtrace;
  readonly blocks: Block[];
  readonly objects: KernelObject[];
  bytes: number;
}

export const isBoardsOwn = ({ purpose, allocatedBy }: Block): boolean =>
  purpose !== undefined || allocatedBy === THE_BOARD;

function objectsOf({ scheduler, liveObjects }: Kernel): KernelObject[] {
  const threads = scheduler.threads.filter((thread) => thread !== scheduler.current);
  const others = [...liveObjects];
  const timers = others.filter((object) => object instanceof Timer);

  return [
    ...threads.map(({ name, createdBy }) => ({ kind: 'thread', name, createdBy })),
    ...timers.map(({ name, createdBy }) => ({ kind: 'timer', name, createdBy })),
    ...others.filter((object) => object instanceof IpcObject),
  ];
}

/** The largest first. What the board and its drivers have made for themselves is left out. */
export function findHoldings(heap: Heap, kernel: Kernel): Holding[] {
  const holdings = new Map<string, Holding>();

  // TypeScript has no lines to go by, so there `kind` tells the groups apart.
  function holdingOf(madeBy: Backtrace, kind: string): Holding {
    const key = [...describeMaker(madeBy), madeBy.sites.length > 0 ? '' : kind].join();
    const holding = holdings.get(key) ?? { madeBy, blocks: [], objects: [], bytes: 0 };

    holdings.set(key, holding);
    return holding;
  }

  for (const object of objectsOf(kernel)) {
    const { createdBy = THE_BOARD, kind } = object;
    if (createdBy !== THE_BOARD) holdingOf(createdBy, kind).objects.push(object);
  }

  for (const block of heap.blocks.filter((each) => !isBoardsOwn(each))) {
    const holding = holdingOf(block.allocatedBy, `${block.allocator} ${block.bytes}`);
    const isObjectsStruct = holding.objects.length > 0 && block.allocator === 'rk_malloc';

    if (!isObjectsStruct) holding.blocks.push(block);
    holding.bytes += block.bytes;
  }

  return [...holdings.values()].sort(
    (a, b) => b.bytes - a.bytes || b.objects.length - a.objects.length,
  );
}

function describeBlocks(blocks: readonly Block[]): string {
  const least = blocks.reduce((size, { bytes }) => Math.min(size, bytes), Infinity);
  const most = blocks.reduce((size, { bytes }) => Math.max(size, bytes), 0);
  const range = least === most ? '' : `${least} to `;

  return `${counted(blocks.length, 'block')} of ${range}${counted(most, 'byte')}`;
}

function describeObjects(objects: readonly KernelObject[], kind: string): string {
  const ofKind = objects.filter((object) => object.kind === kind);
  const names = [...new Set(ofKind.map(({ name }) => `"${name}"`))];
  const shown = names.length > MAX_NAMES ? [...names.slice(0, MAX_NAMES), '...'] : names;

  return `${counted(ofKind.length, kind)} (${shown.join(', ')})`;
}

/** Such as `8 blocks of 57600 bytes`. */
export function describeContents({ blocks, objects }: Holding): string {
  const kinds = new Set(objects.map(({ kind }) => kind));
  const parts = [...kinds].map((kind) => describeObjects(objects, kind));

  return (blocks.length > 0 ? [describeBlocks(blocks), ...parts] : parts).join(' and ');
}
