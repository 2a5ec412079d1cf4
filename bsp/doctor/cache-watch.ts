import type { BufferChange, CacheOperation, Finding } from '../../adapter/monitor.js';
import {
  type Site,
  describeBacktrace,
  describeCallers,
  locateMessage,
} from '../../kernel/backtrace.js';
import type { Span } from '../../kernel/heap.js';
import { hex } from '../../util/text.js';
import type { CacheMistake } from '../memory/cache.js';
import type { CpuAccess, TrafficListener } from '../memory/traffic.js';
import { describePlace, neighboursOf } from './memory-objects.js';
import type { ObservedBoard } from './observed-board.js';

const VERBS = { read: 'reads', write: 'writes', view: 'takes a view of' };

export const INVALIDATE_ADVICE =
  'Call rk_hw_cpu_dcache_ops(RK_HW_CACHE_INVALIDATE, address, size) when the buffer is full, ' +
  'and flush it before DMA starts if the CPU has written to it';

const OWNERSHIP_ADVICE =
  'Give the chip another address, or stop it, before the buffer is used, and leave a queued buffer alone';

const LOSS_ADVICE =
  'Give a DMA buffer whole cache lines of its own, invalidate only those, and flush what the CPU has written first';

function lineAbout(event: string, { origin }: CacheMistake): string[] {
  return origin ? [`${event} ${describeBacktrace(origin)}`] : [];
}

/** Reports the mistakes with the cache, and the CPU's use of a buffer that DMA is filling. */
export class CacheWatch implements TrafficListener {
  readonly #board: ObservedBoard;
  readonly #report: (finding: Finding) => void;

  /** A mistake repeats in every frame, but is reported once for each place in a capture. */
  readonly #reported = new Set<string>();

  /**
   * By address: when each buffer that the application has was delivered. One that it has given back
   * keeps its entry, because deleting and adding one for every block is slow.
   */
  readonly #deliveredAt = new Map<number, number | undefined>();

  constructor(board: ObservedBoard, report: (finding: Finding) => void) {
    this.#board = board;
    this.#report = report;

    board.memory.traffic.listener = this;
    board.testPoints.on('captureEnabled', () => this.#restart());
    board.testPoints.on('scalerEnabled', () => this.#restart());
    board.testPoints.on('bufferDelivered', (address) => this.#noteDelivery(address));
    board.testPoints.on('bufferReturned', (buffer) => this.#noteReturn(buffer));
  }

  badRead(mistake: CacheMistake, access: CpuAccess): void {
    const { place, history } = describePlace(this.#board, mistake.address);
    const subject = `the CPU ${VERBS[access]} ${place}`;

    if (mistake.kind === 'stale') {
      this.#reportHere({
        code: 'cache-not-invalidated',
        severity: 'warning',
        cause: `${subject}, which DMA has written with no invalidate since, so a real CPU could see old cache lines`,
        fix: INVALIDATE_ADVICE,
        details: history,
      });
    } else if (access === 'read') {
      this.#reportHere({
        code: 'cache-data-lost',
        severity: 'warning',
        cause: `${subject}, but an invalidate has discarded what it wrote there`,
        fix: LOSS_ADVICE,
        details: [...lineAbout('invalidated', mistake), ...history],
      });
    }
  }

  dirtyLine(mistake: CacheMistake, chip: string): void {
    const { place, history } = describePlace(this.#board, mistake.address);

    // Whatever C is running now has nothing to do with it.
    this.#reportAt([], {
      code: 'cache-not-flushed',
      severity: 'warning',
      cause: `the CPU wrote ${place}, and ${chip} then wrote that cache line with no flush or invalidate in between, so the dirty line could land on the frame`,
      fix: "Call rk_hw_cpu_dcache_ops(RK_HW_CACHE_FLUSH, address, size) after the CPU's last write, before DMA gets the buffer",
      details: [...lineAbout('written', mistake), ...history],
    });
  }

  collision(address: number, access: CpuAccess, chip: string): void {
    const { place, history } = describePlace(this.#board, address);

    this.#reportHere({
      code: 'dma-buffer-in-use',
      cause: `the CPU ${VERBS[access]} ${place} while ${chip} is filling that buffer`,
      fix: OWNERSHIP_ADVICE,
      details: history,
    });
  }

  fillBegan(address: number, chip: string): void {
    if (this.#deliveredAt.get(address) !== undefined) this.#reportOverwritten(address, chip);
  }

  noteBuffer(change: BufferChange): void {
    const { state, address } = change;

    if (state === 'done') this.#noteDelivery(address);
    else if (state === 'freed') this.#deliveredAt.delete(address);
    else if (state === 'queued' || state === 'active') this.#noteReturn(change);
  }

  /** A flush or an invalidate also acts on the other blocks that share its lines. */
  checkNeighbours(operation: CacheOperation): void {
    const { cache } = this.#board.memory;
    if (!cache.mayBeDirty) return;

    for (const { address, size } of neighboursOf(this.#board, operation)) {
      const dirty = operation.flushes ? undefined : cache.findDirty(address, address + size);
      if (dirty) this.#reportLoss(operation, dirty);

      cache.markClean(address, address + size);
    }
  }

  #restart(): void {
    this.#reported.clear();
    this.#deliveredAt.clear();
  }

  #noteDelivery(address: number): void {
    this.#deliveredAt.set(address, this.#board.kernel.clock.now);
  }

  /** VICAP stores its rows late, so it may be in the buffer with no `fillBegan` yet. */
  #noteReturn({ address, size }: Span): void {
    const { memory, kernel } = this.#board;
    const deliveredAt = this.#deliveredAt.get(address);
    if (deliveredAt === undefined) return;

    this.#deliveredAt.set(address, undefined);
    if (deliveredAt === kernel.clock.now) return;

    const chip = memory.traffic.chipFilling(address, size);
    if (chip) this.#reportOverwritten(address, chip);
  }

  #reportOverwritten(address: number, chip: string): void {
    this.#reportAt([], {
      code: 'dma-buffer-in-use',
      cause: `${chip} overwrites the buffer at ${hex(address, 8)}, which the driver has delivered and the application has not given back`,
      fix: 'Deliver a buffer only once another has taken its place in the registers',
    });
  }

  #reportLoss(range: Span, dirty: CacheMistake): void {
    const { place, history } = describePlace(this.#board, dirty.address);

    this.#reportHere({
      code: 'cache-data-lost',
      severity: 'warning',
      cause: `an invalidate of ${range.size} bytes covers a cache line of another allocation, and discards what the CPU wrote at ${place}`,
      fix: LOSS_ADVICE,
      details: [...lineAbout('written', dirty), ...history],
    });
  }

  #reportHere(finding: Finding): void {
    this.#reportAt(this.#board.kernel.runningSites(), finding);
  }

  #reportAt(sites: readonly Site[], finding: Finding): void {
    const key = `${finding.code} ${sites.join(' ')}`;
    if (this.#reported.has(key)) return;

    this.#reported.add(key);
    this.#report({
      ...finding,
      cause: locateMessage(finding.cause, sites),
      details: [...describeCallers(sites), ...(finding.details ?? [])],
    });
  }
}
