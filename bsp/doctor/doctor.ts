import type { BufferChange, Finding, Monitor } from '../../adapter/monitor.js';
import type { HeldMutex } from '../../kernel/core.js';
import type { Stall } from '../../kernel/stall.js';
import type { Wait } from '../../kernel/thread.js';
import type { BoardEvents, Diagnostic } from '../board-events.js';
import { CacheWatch } from './cache-watch.js';
import { CaptureWatch } from './capture-watch.js';
import { canStopFrames, hasErrorSeverity } from './causes.js';
import { type Link, walkChain } from './chain.js';
import { isInjected } from './failure-log.js';
import { I2cWatch } from './i2c-watch.js';
import { explainStorm } from './interrupt-checks.js';
import { explainHeldMutex } from './mutex-checks.js';
import type { ObservedBoard } from './observed-board.js';
import { explainOutOfMemory } from './out-of-memory.js';
import { Reporter, type Tally } from './reporter.js';
import { UNEXPLAINED, Verdict } from './verdict.js';
import { WaitWatch } from './wait-watch.js';

export interface Examination {
  /** In order. They end with the last that is broken, or with the first that stops the frames. */
  readonly links: readonly Link[];
  /**
   * What is wrong: with a link, or else what has failed since the last good frame. A warning is
   * given only if there is neither.
   */
  readonly finding: Finding | undefined;
  /** What has failed since the last good frame, if its cause is known to be gone. */
  readonly pastFailure?: Finding;
  /** The notes on the last capture, the latest of each code. */
  readonly notes: readonly Finding[];
}

/**
 * Finds the causes of problems, from the state of the hardware. It never changes what the board
 * does.
 */
export class Doctor {
  /** @internal */
  readonly monitor: Monitor;

  readonly #board: ObservedBoard;
  readonly #events: BoardEvents;
  readonly #reporter: Reporter;
  readonly #watch: CaptureWatch;
  readonly #cache: CacheWatch;
  readonly #i2c: I2cWatch;
  readonly #verdict: Verdict;
  readonly #waits: WaitWatch;

  /** By code. */
  readonly #notes = new Map<string, Finding>();

  /** @internal */
  constructor(board: ObservedBoard, events: BoardEvents) {
    const { testPoints, kernel } = board;
    const report = (finding: Finding): void => this.#report(board.evidence.advise(finding));

    // This listener comes first, because the others may have a note on the new capture.
    testPoints.on('captureEnabled', () => this.#notes.clear());

    this.#board = board;
    this.#events = events;
    this.#reporter = new Reporter(kernel.clock, events, (text) => board.writeConsole(text, ''));
    this.#watch = new CaptureWatch(board, (finding) => this.#reportOfCapture(finding));
    this.#cache = new CacheWatch(board, report);
    this.#i2c = new I2cWatch(board, report);
    this.#verdict = new Verdict(board, this.#watch, report);
    this.#waits = new WaitWatch({
      board,
      watch: this.#watch,
      i2c: this.#i2c,
      verdict: this.#verdict,
      walkChain: () => this.#walkChain(),
      report,
    });
    this.monitor = this.#createMonitor();

    testPoints.on('finding', (finding) => this.#reportOfChip(board.evidence.advise(finding)));
  }

  /** How many diagnoses there have been. Notes are not counted. */
  get count(): number {
    return this.#reporter.count;
  }

  /** @internal */
  get diagnoses(): Diagnostic[] {
    return [...this.#reporter.diagnoses];
  }

  /** @internal The latest different diagnoses, and how often each has been made. */
  get tallies(): Tally[] {
    return this.#reporter.tallies;
  }

  /** @internal Whether a wait for a frame has failed since capture was last enabled. */
  get hasFrameWaitFailed(): boolean {
    return this.#waits.hasFailed;
  }

  /** Walks the chain from the supplies to the buffers. It reports nothing. */
  examine(): Examination {
    const verdict = this.#verdict;
    const links = this.#walkChain().map((link) => {
      const fault = link.finding && verdict.faultBehind(link.finding);
      return fault ? { ...link, finding: fault } : link;
    });
    const found = links.flatMap(({ finding }) => finding ?? []);
    const notes = [...this.#notes.values()];

    const broken = found.find(canStopFrames) ?? found.find(hasErrorSeverity);
    const failure = broken ? undefined : verdict.failure;

    if (failure && verdict.isGone(failure)) {
      return { links, finding: found[0], pastFailure: failure, notes };
    }
    return { links, finding: broken ?? failure ?? found[0], notes };
  }

  /** @internal A frame of the present capture is being saved. */
  noteSaved(frameId: number): void {
    const { unsettledFrames } = this.#watch;
    if (!this.#board.vicap.isEnabled || frameId >= unsettledFrames) return;

    this.#report({
      code: 'unsettled-frame',
      severity: 'warning',
      cause:
        'a frame was saved while automatic exposure was still moving, so it is darker than those after it',
      fix: 'Skip the first 2 frames',
    });
  }

  /** @internal */
  noteForbiddenCall(call: string): void {
    this.#report({
      code: 'blocking-in-isr',
      cause: `${call} was called in an interrupt handler, where nothing may wait, lock or allocate`,
      fix: 'Release a semaphore there, and do the work in a thread',
    });
  }

  /** @internal */
  noteStorm(irq: number): void {
    this.#reportFailure(explainStorm(irq));
  }

  /** @internal */
  noteHeldMutex(held: HeldMutex): void {
    this.#report(explainHeldMutex(held, this.#board.kernel.backtrace()));
  }

  /** @internal Reports a stall. During a capture, returns the reason why no frames come. */
  noteStall(stall: Stall): string | undefined {
    return this.#waits.noteStall(stall);
  }

  /** @internal */
  noteTimeout(wait: Wait): void {
    this.#waits.noteTimeout(wait);
  }

  #walkChain(): Link[] {
    return walkChain(this.#board, this.#watch, this.#i2c.lastNack);
  }

  #report(finding: Finding): void {
    if (finding.severity === 'note') this.#notes.set(finding.code, finding);

    this.#verdict.log.noteDiagnosis(finding, this.#board.kernel.clock.now);
    this.#reporter.report(finding);
  }

  /** For what is a failure in itself: a frame or an allocation is lost. */
  #reportFailure(finding: Finding): void {
    this.#report(finding);
    this.#verdict.noteFailure(finding);
  }

  #reportOfCapture(finding: Finding): void {
    const fault = this.#verdict.faultBehind(finding);
    const followsFromSeed = this.#board.holdsThreadsUp && finding.code === 'buffers-starved';

    if (followsFromSeed) this.#report({ ...finding, severity: 'note' });
    else if (fault) this.#verdict.noteFailure(fault);
    else if (canStopFrames(finding)) this.#reportFailure(finding);
    else this.#report(finding);
  }

  /** Of the injected faults, only a NACK may have lost nothing, since a driver can try again. */
  #reportOfChip(finding: Finding): void {
    if (isInjected(finding) && finding.code !== 'i2c-nack') this.#reportFailure(finding);
    else this.#report(finding);
  }

  #createMonitor(): Monitor {
    const noFrameCauses = new Map<string, string | undefined>();
    const { kernel, memory, heap } = this.#board;
    const watch = this.#watch;
    const waits = this.#waits;

    const traceBuffer = (change: BufferChange): void => {
      this.#verdict.deliveries.noteBuffer(change);
      this.#cache.noteBuffer(change);
      watch.buffers.note(change, kernel.clock.now);
      if (this.#events.listenerCount('buffer') > 0) {
        this.#events.emit('buffer', { time: kernel.clock.now, ...change });
      }
    };

    return {
      calls: {
        rk_diagnose: (finding) => this.#report(finding),
        rk_why_no_frames: () => waits.whyNoFrames()?.cause ?? '',
        rk_report_no_frames: (device) => {
          const { code, cause } = waits.noteNoFrames(`${device} gave up waiting for a frame`);
          noFrameCauses.set(device, code === UNEXPLAINED ? undefined : cause);
        },
        rk_report_stop_timeout: (timeoutMs) => waits.noteStopTimeout(timeoutMs),
        rk_trace_buffer: traceBuffer,
        rk_trace_mapping: (address, size) => memory.traffic.noteMapping(address, size),
        rk_trace_table_line: (site) => {
          kernel.scheduler.caller('rk_trace_table_line').tableSite = site ?? undefined;
        },
        rk_declare_format: (declared) => {
          this.#board.evidence.declareBus(declared);
          watch.noteNewDeclaration();
        },
        rk_declare_capture: (declared) => this.#board.evidence.declareCapture(declared),
      },
      causeOfNoFrames: (device) => noFrameCauses.get(device),
      allocationFailed: (heap, size, allocator) =>
        this.#reportFailure(explainOutOfMemory(heap, kernel, size, allocator)),
      callBegins: (device, cmd) =>
        this.#board.kindOfCommand(device, cmd) === 'start'
          ? this.#board.evidence.noteStartCall()
          : () => {},
      callFailed: (call) => waits.noteFailedCall(call),
      freeing: (address) => {
        const block = heap.blockAt(address);

        watch.dma.onFree(address);
        if (block?.address === address) memory.traffic.forget(address, block.size);
      },
      cacheOperation: (operation) => {
        if (operation.invalidates) watch.dma.onInvalidate();
        this.#cache.checkNeighbours(operation);
      },
    };
  }
}
