// Whether the memory that VICAP is given can take what it writes.

import type { Finding } from '../../adapter/monitor.js';
import { CACHE_LINE } from '../../adapter/soc.js';
import type { Heap, Span } from '../../kernel/heap.js';
import { hex } from '../../util/text.js';
import { type Destination, storedBefore } from '../chips/vicap/row-writer.js';
import type { FrameSettings } from '../chips/vicap/settings.js';
import type { ObservedBoard } from './observed-board.js';
import { rowBytesOf } from './picture-checks.js';

const DMA_ALIGNMENT = 8;

const endOf = ({ address, size }: Span): number => address + size;
export const overlap = (a: Span, b: Span): boolean => a.address < endOf(b) && b.address < endOf(a);

/** The parts of `span` that are outside `hole`. */
export function subtractSpan(span: Span, hole: Span): Span[] {
  if (!overlap(span, hole)) return [span];

  const before = { address: span.address, size: hole.address - span.address };
  const after = { address: endOf(hole), size: endOf(span) - endOf(hole) };
  return [before, after].filter(({ size }) => size > 0);
}

const hexAddress = ({ address }: Span): string => hex(address, 8);

export function planesOf({ y, uv }: Destination, rows: number, settings: FrameSettings): Span[] {
  const { input, lumaOnly, chromaParity } = settings;
  const rowBytes = rowBytesOf(settings);
  const plane = (address: number, count: number): Span => ({
    address,
    size: (count - 1) * (input === 'jpeg' ? rowBytes : settings.stride) + rowBytes,
  });

  if (input === 'raw' || input === 'jpeg' || lumaOnly) return [plane(y, rows)];
  return [plane(y, rows), plane(uv, Math.max(1, storedBefore(rows, chromaParity)))];
}

/**
 * Memory that was never allocated may be a static buffer, so only the heap's blocks are checked.
 */
function checkAgainstHeap(
  heap: Heap,
  plane: Span,
  rows: number,
  stride: number,
): Finding | undefined {
  const block = heap.blockAt(plane.address);
  if (!block) return undefined;

  if (endOf(plane) > endOf(block)) {
    return {
      code: 'dma-overrun',
      cause: `DMA at ${hexAddress(plane)} runs ${endOf(plane) - endOf(block)} bytes past the end of its allocation of ${block.size}, with ${rows} rows and a stride of ${stride}`,
      fix: 'Allocate the stride times the rows for each plane, and room for any alignment',
    };
  }

  // The first byte of the plane's first cache line, and the last byte of its last one.
  const firstByte = plane.address - (plane.address % CACHE_LINE);
  const lastByte = Math.ceil(endOf(plane) / CACHE_LINE) * CACHE_LINE - 1;
  const isInOtherBlock = (address: number): boolean => (heap.blockAt(address) ?? block) !== block;
  if (!isInOtherBlock(firstByte) && !isInOtherBlock(lastByte)) return undefined;

  return {
    code: 'dma-shares-cache-line',
    cause: `the buffer at ${hexAddress(plane)} shares a ${CACHE_LINE}-byte cache line with another allocation, whose writes an invalidate would lose`,
    fix: 'Allocate it with rk_dma_malloc_large or rk_mem_malloc',
  };
}

export function explainFreed(buffer: Span): Finding {
  return {
    code: 'dma-after-free',
    cause: `VICAP captures into the buffer at ${hexAddress(buffer)}, which is freed`,
    fix: 'Free buffers only once the DMA is idle, and allocate again before the next start',
  };
}

/**
 * The UV plane need not be aligned if it follows the Y plane directly, as in the vendor's driver.
 */
function checkAlignment(planes: Span[], lumaBytes: number): Finding | undefined {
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
export function checkNoOverlap(planes: Span[], previous: Span[]): Finding | undefined {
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

/** `freedBlocks` are blocks that the heap has taken back. */
export function checkPlanes(
  { heap, memory }: ObservedBoard,
  planes: Span[],
  { rows, stride }: { rows: number; stride: number },
  freedBlocks: readonly Span[],
): Finding | undefined {
  const [luma, chroma] = planes;
  const outside = planes.find(({ address, size }) => !memory.contains(address, size));

  if (outside) {
    return {
      code: 'dma-outside-ram',
      cause: `the ${outside === luma ? 'Y' : 'UV'} address is ${hexAddress(outside)}, and ${outside.size} bytes from there are not in RAM`,
      fix: 'Set the Y and UV addresses of both pairs before enabling capture',
    };
  }

  const freed = planes.find(
    (plane) => !heap.blockAt(plane.address) && freedBlocks.some((block) => overlap(block, plane)),
  );
  if (freed) return explainFreed(freed);

  const misaligned = checkAlignment(planes, rows * stride);
  if (misaligned) return misaligned;

  for (const plane of planes) {
    const finding = checkAgainstHeap(heap, plane, rows, stride);
    if (finding) return finding;
  }
  if (!luma || !chroma || !overlap(luma, chroma)) return undefined;

  return {
    code: 'dma-planes-overlap',
    cause: `the UV plane is ${chroma.address - luma.address} bytes from the Y plane, which takes ${luma.size}`,
    fix: 'Put it the stride times the rows after the Y address',
  };
}
