import type { Finding } from '../../adapter/monitor.js';
import { describeBacktrace } from '../../kernel/backtrace.js';
import type { Span } from '../../kernel/heap.js';
import { BLOCK_PAIRS, FRAME_PAIRS } from '../chips/vicap/frame-capture.js';
import { type FrameSettings, inBlockMode } from '../chips/vicap/settings.js';
import type { MemoryObject } from '../memory/shadow.js';
import { INVALIDATE_ADVICE } from './cache-watch.js';
import type { Mismatch } from './evidence/mismatch.js';
import {
  checkLifetime,
  checkNoOverlap,
  checkPlanes,
  explainEnded,
  overlap,
} from './memory-checks.js';
import { describeBlock } from './memory-objects.js';
import type { ObservedBoard } from './observed-board.js';

/** More than any driver has buffers. It bounds the records below. */
const MAX_RECORDS = 128;

/**
 * A buffer that VICAP has been given. Its finding is cached, because drivers reuse their buffers.
 */
interface DmaBuffer {
  readonly y: number;
  readonly uv: number | undefined;
  readonly rows: number;
  readonly settings: FrameSettings;
  readonly planes: readonly Span[];
  readonly finding: Finding | undefined;

  /** The last buffer that this one was found not to overlap. */
  knownDisjointFrom?: DmaBuffer;
}

/** Checks the memory that VICAP writes to. */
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

  /** Freed blocks, on a board with no C. With C, the shadow has them. */
  #freed: MemoryObject[] = [];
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

  onBufferLatched(planes: readonly Span[], rows: number, settings: FrameSettings): void {
    const buffer = this.#bufferAt(planes, rows, settings);
    const last = this.#latest;
    const isRepeat = buffer.y === last?.y || buffer.y === this.#previous?.y;

    this.#overlap =
      last && last !== buffer.knownDisjointFrom
        ? checkNoOverlap(buffer.planes, last.planes)
        : undefined;
    if (!this.#overlap) buffer.knownDisjointFrom = last;

    if (buffer.finding) this.#report(this.#withRegisters(buffer.finding, buffer.planes));
    else if (this.#overlap) {
      this.#report(this.#withRegisters(this.#overlap, [...buffer.planes, ...(last?.planes ?? [])]));
    }

    if (!isRepeat && this.hasRotated && !this.#hasInvalidated) this.#checkUnseenReads(buffer);

    this.hasRotated ||= !isRepeat && this.#previous !== undefined;
    this.repeats = isRepeat ? this.repeats + 1 : 0;
    this.#previous = last;
    this.#latest = buffer;
  }

  /** A local can go out of scope while it is being filled, and nothing tells the board. */
  onBufferFilled(): void {
    if (!this.#board.memory.shadow.hasC || !this.#latest) return;

    const finding = checkLifetime(this.#board, this.#latest.planes, []);
    if (finding) this.#report(finding);
  }

  onInvalidate(): void {
    this.#hasInvalidated = true;
  }

  onFree(address: number): void {
    const { heap, vicap, kernel, memory } = this.#board;
    const block = heap.blockAt(address);
    if (!block) return;

    const object = describeBlock(block);
    const history = [...object.history, `freed ${describeBacktrace(kernel.backtrace())}`];
    const freed: MemoryObject = { ...object, state: 'freed', history };

    this.#checkedBuffers.clear();
    if (!memory.shadow.hasC) this.#freed = [...this.#freed.slice(1 - MAX_RECORDS), freed];

    const isInUse = vicap.addressesInUse.some((used) => overlap(block, { address: used, size: 1 }));
    if (isInUse) this.#report(explainEnded(block, freed));
  }

  /** Adds the address registers that point at the planes. */
  #withRegisters(finding: Finding, planes: readonly Span[]): Mismatch {
    const { registers } = this.#board.vicap;
    const pairs = inBlockMode(registers) ? BLOCK_PAIRS : FRAME_PAIRS;

    const vicapFields = pairs
      .flatMap(({ y, uv }) => [y, uv])
      .filter((field) => planes.some(({ address }) => address === registers.get(field)));
    return { ...finding, vicapFields };
  }

  /** TypeScript can read through a view that it took long ago, so its reads are not all seen. */
  #checkUnseenReads({ y }: DmaBuffer): void {
    const { shadow, cache } = this.#board.memory;
    if (shadow.hasC || cache.firstStale(y, y + 1) === undefined) return;

    this.#report({
      code: 'cache-not-invalidated',
      severity: 'warning',
      cause:
        'a buffer is reused, and the driver has never invalidated the cache, so a real CPU could see old cache lines in it',
      fix: INVALIDATE_ADVICE,
    });
  }

  #bufferAt(planes: readonly Span[], rows: number, settings: FrameSettings): DmaBuffer {
    const y = planes[0]?.address ?? 0;
    const uv = planes[1]?.address;
    const { heap, memory } = this.#board;

    // C's locals come and go with no change to the heap.
    const mayHaveChanged = heap.used !== this.#heapUsed || memory.shadow.hasC;
    if (mayHaveChanged || this.#checkedBuffers.size > MAX_RECORDS) this.#checkedBuffers.clear();
    this.#heapUsed = heap.used;

    const known = this.#checkedBuffers.get(y);
    if (known && known.uv === uv && known.rows === rows && known.settings === settings) {
      return known;
    }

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
