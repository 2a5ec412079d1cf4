import type { BufferChange, Finding, Monitor } from '../../adapter/monitor.js';
import { MILLISECOND } from '../../kernel/clock.js';
import type { HeldMutex } from '../../kernel/core.js';
import type { BoardEvents } from '../board-events.js';
import { waitsForAcknowledge } from '../chips/vicap/settings.js';
import { FAULT_NAMES } from '../faults/spec.js';
import { CacheWatch } from './cache-watch.js';
import { CaptureWatch } from './capture-watch.js';
import { type Link, walkChain } from './chain.js';
import { I2cWatch } from './i2c-watch.js';
import { explainHeldMutex } from './mutex-checks.js';
import type { ObservedBoard } from './observed-board.js';
import { explainOutOfMemory } from './out-of-memory.js';
import { Reporter } from './reporter.js';
import { explainStorm } from './vicap-checks.js';

/**
 * With capture on, the doctor checks the chain once no buffer has filled and no I2C access has been
 * acknowledged for this time plus this many frame times.
 */
const FRAME_TIMEOUT_NS = 750 * MILLISECOND;
const FRAME_TIMEOUT_FRAMES = 6;

export interface Examination {
  /** In order, up to the first that is broken. */
  readonly links: readonly Link[];
  /**
   * What is wrong with the broken link. With none, why the last capture failed, if none has worked
   * since.
   */
  readonly finding: Finding | undefined;
}

/**
 * Finds the causes of problems, from the state of the hardware. It never changes what the board
 * does.
 */
export class Doctor {
  /** @internal */
  readonly monitor: Monitor;

  /** @internal Whether a wait for a frame has failed since capture was last enabled. */
  hasFrameWaitFailed = false;

  readonly #board: ObservedBoard;
  readonly #events: BoardEvents;
  readonly #reporter: Reporter;
  readonly #watch: CaptureWatch;
  readonly #cache: CacheWatch;
  readonly #i2c: I2cWatch;

  #lastFailure: Finding | undefined;
  #lastSuccessTime = 0;
  #lastProgressTime = 0;

  /** @internal */
  constructor(board: ObservedBoard, events: BoardEvents) {
    const { testPoints, kernel } = board;
    const report = (finding: Finding): void => this.#reporter.report(finding);

    this.#board = board;
    this.#events = events;
    this.#reporter = new Reporter(kernel.clock, events, (text) => board.writeConsole(text, ''));
    this.#watch = new CaptureWatch(board, report);
    this.#cache = new CacheWatch(board, report);
    this.#i2c = new I2cWatch(board, report);
    this.monitor = this.#createMonitor();

    testPoints.on('finding', report);
    testPoints.on('captureEnabled', () => {
      this.hasFrameWaitFailed = false;
      this.#lastFailure = undefined;
      this.#restartWatchdog();
    });
    testPoints.on('bufferFilled', () => {
      if (!this.#watch.buffers.driverReportsBuffers) this.#noteSuccess();
      this.#restartWatchdog();
    });
  }

  /** How many diagnoses there have been. */
  get count(): number {
    return this.#reporter.count;
  }

  /** Walks the chain from the supplies to the buffers. It reports nothing. */
  examine(): Examination {
    const links = walkChain(this.#board, this.#watch, this.#i2c.lastNack);
    return { links, finding: links.at(-1)?.finding ?? this.#unresolvedFailure };
  }

  /** @internal A frame of the present capture is being saved. */
  noteSaved(frameId: number): void {
    const { unsettledFrames } = this.#watch;
    if (!this.#board.vicap.isEnabled || frameId >= unsettledFrames) return;

    this.#reporter.report({
      code: 'unsettled-frame',
      cause:
        'a frame was saved while automatic exposure was still moving, so it is darker than those after it',
      fix: 'Skip the first 2 frames',
    });
  }

  /** @internal */
  noteForbiddenCall(call: string): void {
    this.#reporter.report({
      code: 'blocking-in-isr',
      cause: `${call} was called in an interrupt handler, where nothing may wait, lock or allocate`,
      fix: 'Release a semaphore there, and do the work in a thread',
    });
  }

  /** @internal */
  noteStorm(irq: number): void {
    this.#reporter.report(explainStorm(irq));
  }

  /** @internal */
  noteHeldMutex(held: HeldMutex): void {
    this.#reporter.report(explainHeldMutex(held, this.#board.kernel.backtrace()));
  }

  /** @internal Reports a stall. During a capture, returns the reason why no frames come. */
  noteStall(explanation: string): string | undefined {
    const link = this.#watch.isCapturing ? this.#whyNoFrames() : undefined;

    this.#reporter.report({
      code: 'stall',
      cause: explanation,
      fix: link?.fix ?? 'Give the wait a timeout, and find out who should end it',
    });
    return link?.cause;
  }

  /**
   * The last failure, unless its cause is known to be gone: a supply is back on, or a fault is
   * cleared.
   */
  get #unresolvedFailure(): Finding | undefined {
    const failure = this.#lastFailure;
    const name = FAULT_NAMES.find((each) => each === failure?.code);

    if (failure?.code === 'supply-off') return undefined;
    return name && !this.#board.faults.mayRecur(name) ? undefined : failure;
  }

  #noteSuccess(): void {
    this.#lastFailure = undefined;
    this.#lastSuccessTime = this.#board.kernel.clock.now;
  }

  #diagnosedSince(time: number): Finding | undefined {
    const { latest } = this.#reporter;
    return latest && latest.time >= time ? latest.finding : undefined;
  }

  /**
   * For a wait that has failed: the broken link, or else what has gone wrong since the last frame.
   */
  #whyNoFrames(): Finding | undefined {
    const link = this.examine().links.at(-1)?.finding;
    this.hasFrameWaitFailed = true;

    if (link && link.cause !== this.#lastFailure?.cause) this.#reporter.report(link);
    this.#lastFailure = link ?? this.#diagnosedSince(this.#lastSuccessTime) ?? this.#lastFailure;
    return this.#lastFailure;
  }

  #reportStopTimeout(timeoutMs: number): void {
    const cause = this.#whyNoFrames()?.cause ?? 'none came';

    this.#reporter.report({
      code: 'stop-without-frames',
      cause: `the stop waited ${timeoutMs} ms for a frame end, where the vendor's driver would hang: ${cause}`,
      fix: 'Stop the receiver before the sensor, and bound the wait',
    });
  }

  #createMonitor(): Monitor {
    const noFrameCauses = new Map<string, string | undefined>();
    const { kernel, memory, heap } = this.#board;
    const watch = this.#watch;

    const traceBuffer = (change: BufferChange): void => {
      if (change.state === 'done') this.#noteSuccess();
      this.#cache.noteBuffer(change);
      watch.buffers.note(change, kernel.clock.now);
      if (this.#events.listenerCount('buffer') > 0) {
        this.#events.emit('buffer', { time: kernel.clock.now, ...change });
      }
    };

    return {
      calls: {
        rk_diagnose: (finding) => this.#reporter.report(finding),
        rk_why_no_frames: () => this.#whyNoFrames()?.cause ?? '',
        rk_report_no_frames: (device) => {
          noFrameCauses.set(device, this.#whyNoFrames()?.cause);
        },
        rk_report_stop_timeout: (timeoutMs) => this.#reportStopTimeout(timeoutMs),
        rk_trace_buffer: traceBuffer,
        rk_trace_mapping: (address, size) => memory.traffic.noteMapping(address, size),
        rk_declare_format: (pixelcode) => watch.declareFormat(pixelcode),
      },
      causeOfNoFrames: (device) => noFrameCauses.get(device),
      allocationFailed: (heap, size, allocator) =>
        this.#reporter.report(explainOutOfMemory(heap, kernel, size, allocator)),
      callFailed: (since) => {
        this.#lastFailure = this.#diagnosedSince(since) ?? this.#lastFailure;
      },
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

  /** Uses the watchdog, not an alarm: a pending alarm would delay the detection of a stall. */
  #restartWatchdog(): void {
    const { clock } = this.#board.kernel;
    this.#lastProgressTime = clock.now;
    clock.setWatchdog(clock.now + FRAME_TIMEOUT_NS, this.#checkFrameTimeout);
  }

  readonly #checkFrameTimeout = (): void => {
    const { kernel, vicap, sensor } = this.#board;
    if (!vicap.isEnabled || waitsForAcknowledge(vicap.registers)) return;

    const deadline =
      Math.max(this.#lastProgressTime, this.#i2c.lastAckTime) +
      FRAME_TIMEOUT_NS +
      FRAME_TIMEOUT_FRAMES * (sensor?.signal?.timing.frameNs ?? 0);
    if (kernel.clock.now < deadline) kernel.clock.setWatchdog(deadline, this.#checkFrameTimeout);
    else this.#whyNoFrames();
  };
}
