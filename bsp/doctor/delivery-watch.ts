import type { BufferChange, Finding } from '../../adapter/monitor.js';
import { MILLISECOND, describeDuration } from '../../kernel/clock.js';
import { hex } from '../../util/text.js';
import { type FrameWatch, namesOfInterrupts } from './frame-watch.js';
import type { ObservedBoard } from './observed-board.js';

/** A buffer is old if it has waited this long, and this many newer ones were dropped meanwhile. */
const OLD_AGE_NS = 500 * MILLISECOND;
const OLD_DROPS = 3;

/** An application that drains its queue comes to a fresh buffer within this many frames. */
const DRAIN_FRAMES = 4;

/** More than any driver has buffers. */
const MAX_BUFFERS = 1024;

/** The last time that VICAP filled a buffer. */
interface Filling {
  time: number;
  errors: number;
  /** How many buffers had been dropped by then. */
  drops: number;
  isDelivered: boolean;
}

/** Compares what a driver hands to its application with what VICAP put in that buffer. */
export class DeliveryWatch {
  /** In this capture. It stays false for a driver whose deliveries cannot be seen. */
  hasDelivered = false;
  lastDeliveryTime = -Infinity;
  lastDequeueTime = -Infinity;

  /** Whether a driver in C is streaming. Its deliveries are seen at DQBUF. */
  isDriverInC = false;

  readonly #board: ObservedBoard;
  readonly #frames: FrameWatch;
  readonly #report: (finding: Finding) => void;
  readonly #onGoodDelivery: (filledAt: number) => void;

  /** By Y address. */
  readonly #fillings = new Map<number, Filling>();
  #address = 0;
  #startTime = 0;

  /** A stop also gives buffers to the application, but not for it to use. */
  #isStopped = false;

  /** How many buffers have been filled again without having been delivered. */
  #drops = 0;

  /** The note on an old buffer waits, because the application may be about to discard it. */
  #pending: { readonly note: Finding; readonly age: number; readonly dueFrame: number } | undefined;
  #reportedAge = 0;
  #hasReportedDamage = false;

  constructor(
    board: ObservedBoard,
    frames: FrameWatch,
    report: (finding: Finding) => void,
    onGoodDelivery: (filledAt: number) => void,
  ) {
    const { testPoints } = board;
    this.#board = board;
    this.#frames = frames;
    this.#report = report;
    this.#onGoodDelivery = onGoodDelivery;

    testPoints.on('captureEnabled', () => this.#restart());
    testPoints.on('captureDisabled', () => {
      this.#isStopped = true;
      this.#reportPending();
    });
    testPoints.on('bufferLatched', (planes) => {
      this.#address = planes[0]?.address ?? 0;
    });
    testPoints.on('bufferFilled', () => this.#noteFilling());
    testPoints.on('cDriverStreaming', (isOn) => (this.isDriverInC = isOn));
    testPoints.on('bufferDelivered', (address, isFlagged) => {
      this.#noteDelivery(address, isFlagged);
      this.#noteDequeue(address);
    });
  }

  /** Whether a driver in C has full buffers for DQBUF, besides the two that VICAP keeps filling. */
  get areBuffersWaiting(): boolean {
    if (!this.isDriverInC) return false;

    const isWaiting = ({ time, isDelivered }: Filling): boolean =>
      !isDelivered && time > this.#startTime;
    return [...this.#fillings.values()].filter(isWaiting).length > 2;
  }

  noteBuffer({ state, address, isDamaged = false }: BufferChange): void {
    if (state === 'done') this.#noteDelivery(address, isDamaged);
    else if (state === 'freed') this.#fillings.delete(address);
    else if (state === 'dequeued' && !this.#isStopped) this.#noteDequeue(address);
  }

  #restart(): void {
    this.hasDelivered = false;
    this.#isStopped = false;
    this.#startTime = this.#board.kernel.clock.now;
    this.#reportedAge = 0;
    this.#hasReportedDamage = false;
    if (this.#fillings.size > MAX_BUFFERS) this.#fillings.clear();
  }

  #noteFilling(): void {
    const frames = this.#frames;
    let filling = this.#fillings.get(this.#address);

    if (!filling) {
      filling = { time: 0, errors: 0, drops: 0, isDelivered: true };
      if (this.#fillings.size <= MAX_BUFFERS) this.#fillings.set(this.#address, filling);
    }
    if (!filling.isDelivered) this.#drops++;

    filling.time = this.#board.kernel.clock.now;
    filling.errors = frames.bufferErrors;
    filling.drops = this.#drops;
    filling.isDelivered = false;
    frames.bufferErrors = 0;

    if (this.#pending && frames.begun >= this.#pending.dueFrame) this.#reportPending();
  }

  #noteDelivery(address: number, isFlagged: boolean): void {
    const { now } = this.#board.kernel.clock;
    const filling = this.#fillings.get(address);

    this.hasDelivered = true;
    this.lastDeliveryTime = now;
    if (filling) filling.isDelivered = true;
    if (isFlagged) return;

    if (filling?.errors) this.#reportDamaged(address, filling);
    else this.#onGoodDelivery(filling?.time ?? now);
  }

  #reportDamaged(address: number, { errors, time }: Filling): void {
    if (this.#hasReportedDamage) return;
    this.#hasReportedDamage = true;

    const { unit } = this.#frames;
    const bits = namesOfInterrupts(errors).join(' and ');

    this.#report({
      code: 'damaged-frame-delivered',
      cause: `the driver has delivered the buffer at ${hex(address, 8)} as good, but VICAP set ${bits} in the ${unit} that ended there at ${describeDuration(time)}`,
      fix: `Remember INTSTAT's error bits until the ${unit} ends, and then fill the buffer again, or flag it with VICAP_BUF_STATE_ERROR`,
    });
  }

  #noteDequeue(address: number): void {
    const { now } = this.#board.kernel.clock;
    const filling = this.#fillings.get(address);

    this.lastDequeueTime = now;
    if (!filling) return;

    const age = now - filling.time;
    const drops = this.#drops - filling.drops;

    if (age < OLD_AGE_NS) {
      this.#pending = undefined;
    } else if (drops >= OLD_DROPS) {
      const note: Finding = {
        code: 'old-buffer',
        severity: 'note',
        cause: `a buffer was filled ${describeDuration(age)} before it was dequeued, and ${drops} newer ${this.#frames.unit}s were dropped meanwhile`,
        fix: 'For a picture of the present, queue buffers again until one has a timestamp later than the request',
      };
      this.#pending = { note, age, dueFrame: this.#frames.begun + DRAIN_FRAMES };
    }
  }

  /** In one capture, the note is made again only for a buffer that is twice as old. */
  #reportPending(): void {
    const pending = this.#pending;
    this.#pending = undefined;
    if (!pending || pending.age < 2 * this.#reportedAge) return;

    this.#reportedAge = pending.age;
    this.#report(pending.note);
  }
}
