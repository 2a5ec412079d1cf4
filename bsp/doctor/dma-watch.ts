import type { Finding } from '../../adapter/monitor.js';
import type { Heap, Span } from '../../kernel/heap.js';
import { hex } from '../../kernel/text.js';
import type { Destination } from '../vicap/row-writer.js';
import type { FrameSettings } from '../vicap/settings.js';
import type { Patient } from './patient.js';
import { rowBytesOf } from './picture-checks.js';

const DMA_ALIGNMENT = 8;
const CACHE_LINE = 32;

/** More than any driver's buffers have planes. It bounds the record for one that never invalidates. */
const MAX_STALE = 128;

const endOf = ({ address, size }: Span): number => address + size;
const overlap = (a: Span, b: Span): boolean => a.address < endOf(b) && b.address < endOf(a);
const at = ({ address }: Span): string => hex(address, 8);

function planesOf({ y, uv }: Destination, rows: number, settings: FrameSettings): Span[] {
  const { input, lumaOnly, chromaParity } = settings;
  const rowBytes = rowBytesOf(settings);
  const plane = (address: number, count: number): Span => ({
    address,
    size: (count - 1) * (input === 'jpeg' ? rowBytes : settings.stride) + rowBytes,
  });

  if (input === 'raw' || input === 'jpeg' || lumaOnly) return [plane(y, rows)];
  return [
    plane(y, rows),
    plane(uv, chromaParity === undefined ? rows : Math.max(1, (rows + 1 - chromaParity) >> 1)),
  ];
}

/** Memory that was never allocated may be a static buffer, so only the heap's blocks are judged. */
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
      cause: `DMA at ${at(plane)} runs ${endOf(plane) - endOf(block)} bytes past the end of its allocation of ${block.size}, with ${rows} rows and a stride of ${stride}`,
      fix: 'Allocate the stride times the rows for each plane, and room for any alignment',
    };
  }

  const neighbours = [
    plane.address - (plane.address % CACHE_LINE),
    endOf(plane) + (-endOf(plane) & (CACHE_LINE - 1)) - 1,
  ];
  if (neighbours.every((edge) => (heap.blockAt(edge) ?? block) === block)) return undefined;

  return {
    code: 'dma-shares-cache-line',
    cause: `the buffer at ${at(plane)} shares a ${CACHE_LINE}-byte cache line with another allocation, whose writes an invalidate would lose`,
    fix: 'Allocate it with rk_dma_malloc_large or rk_mem_malloc',
  };
}

/** Follows where VICAP writes: into what memory, and whether the cache is told. */
export class DmaWatch {
  /** What is wrong with the latest address pair. */
  finding: Finding | undefined;

  /** How many buffers in a row have gone to an address that one of the last two had. */
  repeats = 0;
  hasRotated = false;

  readonly #patient: Patient;
  readonly #report: (finding: Finding) => void;

  #filling: Span[] = [];
  #lastTwo: number[] = [];

  /** Filled, and not invalidated since. */
  #stale: Span[] = [];
  #hasInvalidated = false;

  constructor(patient: Patient, report: (finding: Finding) => void) {
    this.#patient = patient;
    this.#report = report;
  }

  restart(): void {
    this.finding = undefined;
    this.repeats = 0;
    this.hasRotated = this.#hasInvalidated = false;
    this.#lastTwo = [];
    this.#filling = [];
  }

  latched(destination: Destination, rows: number, settings: FrameSettings): void {
    const { y } = destination;
    const isRepeat = this.#lastTwo.includes(y);

    this.#filling = planesOf(destination, rows, settings);
    this.finding = this.#check(this.#filling, rows, settings.stride);
    if (this.finding) this.#report(this.finding);

    // It has been round the application, and nobody has ever invalidated anything.
    if (!isRepeat && this.hasRotated && !this.#hasInvalidated) this.reading(y, 1);

    this.hasRotated ||= !isRepeat && this.#lastTwo.length === 2;
    this.repeats = isRepeat ? this.repeats + 1 : 0;
    this.#lastTwo = [...this.#lastTwo.slice(-1), y];
  }

  filled(): void {
    const others = this.#stale.filter((old) => !this.#filling.some((plane) => overlap(old, plane)));
    this.#stale = [...others, ...this.#filling].slice(-MAX_STALE);
  }

  invalidated(address: number, size: number): void {
    this.#hasInvalidated = true;
    this.#forget({ address, size });
  }

  /** The CPU is about to look at memory. */
  reading(address: number, size: number): void {
    const plane = this.#stale.find((each) => overlap(each, { address, size }));
    if (!plane) return;

    this.#stale = [];
    this.#report({
      code: 'cache-not-invalidated',
      cause:
        'a buffer that DMA has filled is used with no invalidate since, so a real CPU could see old cache lines in it',
      fix: 'Call rk_hw_cpu_dcache_ops(RK_HW_CACHE_INVALIDATE, address, size) when it is full',
    });
  }

  freeing(address: number): void {
    const { heap, vicap } = this.#patient;
    const block = heap.blockAt(address);
    if (!block) return;

    this.#forget(block);
    if (!vicap.addressesInUse.some((used) => overlap(block, { address: used, size: 1 }))) return;

    this.#report({
      code: 'dma-after-free',
      cause: `the buffer at ${at(block)} is freed while VICAP captures into it`,
      fix: 'Stop the capture, and wait for the DMA to be idle, before freeing',
    });
  }

  #forget(span: Span): void {
    this.#stale = this.#stale.filter((plane) => !overlap(plane, span));
  }

  #check(planes: Span[], rows: number, stride: number): Finding | undefined {
    const { heap, memory } = this.#patient;
    const [luma, chroma] = planes;
    const outside = planes.find(({ address, size }) => !memory.contains(address, size));

    if (outside) {
      return {
        code: 'dma-outside-ram',
        cause: `the ${outside === luma ? 'Y' : 'UV'} address is ${at(outside)}, and ${outside.size} bytes from there are not in RAM`,
        fix: 'Set the Y and UV addresses of both pairs before enabling capture',
      };
    }
    if (luma && luma.address % DMA_ALIGNMENT !== 0) {
      return {
        code: 'dma-misaligned',
        cause: `the buffer at ${at(luma)} is not aligned to ${DMA_ALIGNMENT} bytes`,
        fix: 'Allocate it with rk_dma_malloc_large',
      };
    }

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
}
