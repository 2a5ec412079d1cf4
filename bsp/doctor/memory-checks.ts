// Whether the memory that VICAP is given can take what it writes.

import type { Finding } from '../../adapter/monitor.js';
import { CACHE_LINE } from '../../adapter/soc.js';
import { describeBacktrace } from '../../kernel/backtrace.js';
import type { Span } from '../../kernel/heap.js';
import { hex } from '../../util/text.js';
import type { MemoryObject } from '../memory/shadow.js';
import { neighboursOf, objectAt } from './memory-objects.js';
import type { ObservedBoard } from './observed-board.js';

const DMA_ALIGNMENT = 8;

const endOf = ({ address, size }: Span): number => address + size;
export const overlap = (a: Span, b: Span): boolean => a.address < endOf(b) && b.address < endOf(a);

const hexAddress = ({ address }: Span): string => hex(address, 8);

/** How the plane's rows lie, for a report. */
export interface RowLayout {
  readonly rows: number;
  readonly stride: number;
}

/** Memory that belongs to nothing is not checked: on a board with no C it may be a static buffer. */
function checkBounds(
  board: ObservedBoard,
  plane: Span,
  { rows, stride }: RowLayout,
): Finding | undefined {
  const object = objectAt(board, plane.address);
  if (!object) return undefined;

  // A heap block has the bytes that its size was rounded up by.
  const block = board.heap.blockAt(object.address);
  const end = endOf(block?.address === object.address && !block.purpose ? block : object);
  const { noun, history: details } = object;
  const fix = 'Allocate the stride times the rows for each plane, and room for any alignment';

  if (plane.address < object.address) {
    const cause = `DMA at ${hexAddress(plane)} starts ${object.address - plane.address} bytes before ${noun}`;
    return { code: 'dma-overrun', cause, fix: 'Check how the address is computed', details };
  }
  if (endOf(plane) <= end) return undefined;

  const cause = `DMA at ${hexAddress(plane)} runs ${endOf(plane) - end} bytes past the end of ${noun}, with ${rows} rows and a stride of ${stride}`;
  return { code: 'dma-overrun', cause, fix, details };
}

function checkOwnLines(board: ObservedBoard, plane: Span): Finding | undefined {
  const [neighbour] = neighboursOf(board, plane);
  if (!neighbour) return undefined;

  return {
    code: 'dma-shares-cache-line',
    severity: 'warning',
    cause: `the buffer at ${hexAddress(plane)} shares a ${CACHE_LINE}-byte cache line with another allocation, whose writes an invalidate would lose`,
    fix: 'Allocate it with rk_dma_malloc_large or rk_mem_malloc',
    details: [`the other was allocated ${describeBacktrace(neighbour.block.allocatedBy)}`],
  };
}

/** For an object that has been freed, or has gone out of scope. */
export function explainEnded(buffer: Span, { noun, state, history }: MemoryObject): Finding {
  const isFreed = state === 'freed';

  return {
    code: 'dma-after-free',
    cause: isFreed
      ? `VICAP captures into the buffer at ${hexAddress(buffer)}, which is freed`
      : `VICAP captures into ${noun}, whose block or function has ended`,
    fix: isFreed
      ? 'Free buffers only once the DMA is idle, and allocate again before the next start'
      : 'Allocate the buffer or make it static, or stop the DMA before returning',
    details: history,
  };
}

/** `freed` are blocks that the heap has taken back, on a board whose shadow does not know them. */
export function checkLifetime(
  board: ObservedBoard,
  planes: readonly Span[],
  freed: readonly MemoryObject[],
): Finding | undefined {
  for (const plane of planes) {
    const object = objectAt(board, plane.address) ?? freed.findLast((each) => overlap(each, plane));
    if (object && object.state !== 'live') return explainEnded(plane, object);
  }
  return undefined;
}

/**
 * The UV plane need not be aligned if it follows the Y plane directly, as in the vendor's driver.
 */
function checkAlignment(planes: readonly Span[], lumaBytes: number): Finding | undefined {
  const start = planes[0]?.address ?? 0;
  const plane = planes.find(
    ({ address }) => address % DMA_ALIGNMENT !== 0 && address !== start + lumaBytes,
  );
  if (!plane) return undefined;

  return {
    code: 'dma-misaligned',
    cause: `the buffer at ${hexAddress(plane)} is not aligned to ${DMA_ALIGNMENT} bytes`,
    fix: 'Allocate it with rk_dma_malloc_large',
  };
}

/**
 * The two address pairs may point to the same buffer, but not to different buffers that overlap.
 */
export function checkNoOverlap(
  planes: readonly Span[],
  previous: readonly Span[],
): Finding | undefined {
  const plane = planes.find((each, index) =>
    previous.some(
      (old, oldIndex) => overlap(each, old) && (index !== oldIndex || each.address !== old.address),
    ),
  );
  if (!plane) return undefined;

  return {
    code: 'dma-planes-overlap',
    cause: `the plane at ${hexAddress(plane)} overlaps the buffer of the other address pair`,
    fix: 'Give each pair room for both of its planes',
  };
}

export function checkPlanes(
  board: ObservedBoard,
  planes: readonly Span[],
  layout: RowLayout,
  freed: readonly MemoryObject[],
): Finding | undefined {
  const [luma, chroma] = planes;
  const outside = planes.find(({ address, size }) => !board.memory.contains(address, size));

  if (outside) {
    return {
      code: 'dma-outside-ram',
      cause: `the ${outside === luma ? 'Y' : 'UV'} address is ${hexAddress(outside)}, and ${outside.size} bytes from there are not in RAM`,
      fix: 'Set the Y and UV addresses of both pairs before enabling capture',
    };
  }

  const ended = checkLifetime(board, planes, freed);
  if (ended) return ended;

  const misaligned = checkAlignment(planes, layout.rows * layout.stride);
  if (misaligned) return misaligned;

  for (const plane of planes) {
    const finding = checkBounds(board, plane, layout) ?? checkOwnLines(board, plane);
    if (finding) return finding;
  }
  if (!luma || !chroma || !overlap(luma, chroma)) return undefined;

  return {
    code: 'dma-planes-overlap',
    cause: `the UV plane is ${chroma.address - luma.address} bytes from the Y plane, which takes ${luma.size}`,
    fix: 'Put it the stride times the rows after the Y address',
  };
}
