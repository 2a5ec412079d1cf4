import type { Finding } from '../../adapter/monitor.js';
import type { Span } from '../../kernel/heap.js';
import type { Destination } from '../chips/vicap/row-writer.js';
import type { FrameSettings } from '../chips/vicap/settings.js';
import {
  checkNoOverlap,
  checkPlanes,
  explainFreed,
  overlap,
  planesOf,
  subtractSpan,
} from './memory-checks.js';
import type { ObservedBoard } from './observed-board.js';

/** More than any driver has buffers. It bounds the records below. */
const MAX_RECORDS = 128;

/**
 * A buffer that VICAP has been given. Its finding is cached, because drivers reuse their buffers.
 */
interface DmaBuffer {
  readonly y: number;
  readonly uv: number;
  readonly rows: number;
  readonly settings: FrameSettings;
  readonly planes: Span[];
  readonly finding: Finding | undefined;

  /** The last buffer that this one was found not to overlap. */
  knownDisjointFrom?: DmaBuffer;
}

/** Checks the memory that VICAP writes to, and that the driver invalidates the cache for it. */
export class DmaWatch {
  /** How many buffers in a row have gone to an address that one of the last two had. */
  repeats = 0;
  /** Whether the driver has given VICAP a new address after the first two buffers. */
  hasRotated = false;

  readonly #board: ObservedBoard;
  readonly #report: (finding: Finding) => void;

  /** By Y address. It is cleared when the heap changes. */
  readonly #checkedBuffers = new Map<number, DmaBuffer>();
  #heapUsed = 0;

  /** The buffers of the two address pairs. */
  #latest: DmaBuffer | undefined;
  #previous: DmaBuffer | undefined;
  #overlap: Finding | undefined;
  #freed: Span[] = [];

  /** Filled, and not invalidated since. */
  #stale: Span[] = [];
  #hasInvalidated = false;

  constructor(board: ObservedBoard, report: (finding: Finding) => void) {
    this.#board = board;
    this.#report = report;
  }

  get finding(): Finding | undefined {
    return this.#latest?.finding ?? this.#previous?.finding ?? this.#overlap;
  }

  restart(): void {
    this.repeats = 0;
    this.hasRotated = false;
    this.#hasInvalidated = false;
    this.#latest = undefined;
    this.#previous = undefined;
    this.#overlap = undefined;
    this.#checkedBuffers.clear();
  }

  onBufferLatched(destination: Destination, rows: number, settings: FrameSettings): void {
    const buffer = this.#bufferAt(destination, rows, settings);
    const last = this.#latest;
    const isRepeat = buffer.y === last?.y || buffer.y === this.#previous?.y;

    this.#overlap =
      last && last !== buffer.knownDisjointFrom
        ? checkNoOverlap(buffer.planes, last.planes)
        : undefined;
    if (!this.#overlap) buffer.knownDisjointFrom = last;

    const finding = buffer.finding ?? this.#overlap;
    if (finding) this.#report(finding);

    // A buffer is reused, and the driver has never invalidated the cache.
    if (!isRepeat && this.hasRotated && !this.#hasInvalidated) this.onCpuRead(buffer.y, 1);

    this.hasRotated ||= !isRepeat && this.#previous !== undefined;
    this.repeats = isRepeat ? this.repeats + 1 : 0;
    this.#previous = last;
    this.#latest = buffer;
  }

  onBufferFilled(): void {
    const planes = this.#latest?.planes ?? [];
    const others = this.#stale;

    // The usual case is quick: a driver that invalidates each buffer leaves no others stale.
    this.#stale =
      others.length === 0
        ? planes
        : [...others.filter((old) => !planes.includes(old)), ...planes].slice(-MAX_RECORDS);
  }

  onInvalidate(address: number, size: number): void {
    this.#hasInvalidated = true;

    const coversAll = this.#stale.every(
      (plane) => plane.address >= address && plane.address + plane.size <= address + size,
    );
    this.#stale = coversAll
      ? []
      : this.#stale.flatMap((plane) => subtractSpan(plane, { address, size }));
  }

  /** The CPU is about to read memory. */
  onCpuRead(address: number, size: number): void {
    if (this.#stale.length === 0) return;
    if (!this.#stale.some((plane) => overlap(plane, { address, size }))) return;

    this.#stale = [];
    this.#report({
      code: 'cache-not-invalidated',
      cause:
        'a buffer that DMA has filled is used with no invalidate since, so a real CPU could see old cache lines in it',
      fix: 'Call rk_hw_cpu_dcache_ops(RK_HW_CACHE_INVALIDATE, address, size) when it is full',
    });
  }

  onFree(address: number): void {
    const { heap, vicap } = this.#board;
    const block = heap.blockAt(address);
    if (!block) return;

    this.#checkedBuffers.clear();
    this.#stale = this.#stale.flatMap((plane) => subtractSpan(plane, block));
    this.#freed = [...this.#freed.slice(1 - MAX_RECORDS), block];

    const isInUse = vicap.addressesInUse.some((used) => overlap(block, { address: used, size: 1 }));
    if (isInUse) this.#report(explainFreed(block));
  }

  #bufferAt(destination: Destination, rows: number, settings: FrameSettings): DmaBuffer {
    const { y, uv } = destination;
    const { used } = this.#board.heap;

    if (used !== this.#heapUsed || this.#checkedBuffers.size > MAX_RECORDS) {
      this.#checkedBuffers.clear();
    }
    this.#heapUsed = used;

    const known = this.#checkedBuffers.get(y);
    if (known?.uv === uv && known.rows === rows && known.settings === settings) return known;

    const planes = planesOf(destination, rows, settings);
    const finding = checkPlanes(
      this.#board,
      planes,
      { rows, stride: settings.stride },
      this.#freed,
    );
    const buffer = { y, uv, rows, settings, planes, finding };

    this.#checkedBuffers.set(y, buffer);
    return buffer;
  }
}
