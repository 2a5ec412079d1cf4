import type { Finding } from '../../adapter/monitor.js';
import type { Span } from '../../kernel/heap.js';
import type { Destination } from '../chips/vicap/row-writer.js';
import type { FrameSettings } from '../chips/vicap/settings.js';
import {
  checkApart,
  checkPlanes,
  explainFreed,
  overlap,
  planesOf,
  without,
} from './memory-checks.js';
import type { Patient } from './observed-board.js';

/** More than any driver has buffers. It bounds the records below. */
const MAX_RECORDS = 128;

/** A buffer that VICAP has been given. The verdict is kept, because the same ones go round and round. */
interface Target {
  readonly y: number;
  readonly uv: number;
  readonly rows: number;
  readonly settings: FrameSettings;
  readonly planes: Span[];
  readonly finding: Finding | undefined;

  /** The buffer that it was last found to be clear of. */
  isApartFrom?: Target;
}

/** Follows where VICAP writes: into what memory, and whether the cache is told. */
export class DmaWatch {
  /** How many buffers in a row have gone to an address that one of the last two had. */
  repeats = 0;
  hasRotated = false;

  readonly #patient: Patient;
  readonly #report: (finding: Finding) => void;

  /** By Y address, for as long as the heap stays as it is. */
  readonly #targets = new Map<number, Target>();
  #heapUsed = 0;

  /** The buffers of the two address pairs. */
  #latest: Target | undefined;
  #previous: Target | undefined;
  #overlap: Finding | undefined;
  #freed: Span[] = [];

  /** Filled, and not invalidated since. */
  #stale: Span[] = [];
  #hasInvalidated = false;

  constructor(patient: Patient, report: (finding: Finding) => void) {
    this.#patient = patient;
    this.#report = report;
  }

  get finding(): Finding | undefined {
    return this.#latest?.finding ?? this.#previous?.finding ?? this.#overlap;
  }

  restart(): void {
    this.repeats = 0;
    this.hasRotated = this.#hasInvalidated = false;
    this.#latest = this.#previous = this.#overlap = undefined;
    this.#targets.clear();
  }

  latched(destination: Destination, rows: number, settings: FrameSettings): void {
    const target = this.#targetAt(destination, rows, settings);
    const [last, isRepeat] = [
      this.#latest,
      target.y === this.#latest?.y || target.y === this.#previous?.y,
    ];

    this.#overlap =
      last && last !== target.isApartFrom ? checkApart(target.planes, last.planes) : undefined;
    if (!this.#overlap) target.isApartFrom = last;

    const finding = target.finding ?? this.#overlap;
    if (finding) this.#report(finding);

    // It has been round the application, and nobody has ever invalidated anything.
    if (!isRepeat && this.hasRotated && !this.#hasInvalidated) this.reading(target.y, 1);

    this.hasRotated ||= !isRepeat && this.#previous !== undefined;
    this.repeats = isRepeat ? this.repeats + 1 : 0;
    this.#previous = last;
    this.#latest = target;
  }

  filled(): void {
    const planes = this.#latest?.planes ?? [];
    const others = this.#stale;

    // With a driver that invalidates each buffer, there are none.
    this.#stale =
      others.length === 0
        ? planes
        : [...others.filter((old) => !planes.includes(old)), ...planes].slice(-MAX_RECORDS);
  }

  invalidated(address: number, size: number): void {
    this.#hasInvalidated = true;

    const coversAll = this.#stale.every(
      (plane) => plane.address >= address && plane.address + plane.size <= address + size,
    );
    this.#stale = coversAll
      ? []
      : this.#stale.flatMap((plane) => without(plane, { address, size }));
  }

  /** The CPU is about to look at memory. */
  reading(address: number, size: number): void {
    if (this.#stale.length === 0 || !this.#stale.some((plane) => overlap(plane, { address, size })))
      return;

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

    this.#targets.clear();
    this.#stale = this.#stale.flatMap((plane) => without(plane, block));
    this.#freed = [...this.#freed.slice(1 - MAX_RECORDS), block];

    if (vicap.addressesInUse.some((used) => overlap(block, { address: used, size: 1 })))
      this.#report(explainFreed(block));
  }

  #targetAt(destination: Destination, rows: number, settings: FrameSettings): Target {
    const { y, uv } = destination;
    const { used } = this.#patient.heap;

    if (used !== this.#heapUsed || this.#targets.size > MAX_RECORDS) this.#targets.clear();
    this.#heapUsed = used;

    const known = this.#targets.get(y);
    if (known?.uv === uv && known.rows === rows && known.settings === settings) return known;

    const planes = planesOf(destination, rows, settings);
    const finding = checkPlanes(
      this.#patient,
      planes,
      { rows, stride: settings.stride },
      this.#freed,
    );
    const target = { y, uv, rows, settings, planes, finding };

    this.#targets.set(y, target);
    return target;
  }
}
