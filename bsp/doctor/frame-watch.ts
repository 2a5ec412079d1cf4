import { VICAP_INT } from '../../drivers/vicap/registers.js';
import { describeDuration } from '../../kernel/clock.js';
import type { DvpFrame } from '../buses/dvp.js';
import type { Scan } from '../chips/vicap/scan.js';
import type { FrameSettings } from '../chips/vicap/settings.js';
import { usedLines } from './jpeg-checks.js';
import type { ObservedBoard } from './observed-board.js';

const { LINE_ERR, PIX_ERR, BLOCK_ERR, DMA_FRAME_END } = VICAP_INT;

/** A JPEG need not fill its window, so these alone do not show that it is damaged. */
const SIZE_ERRORS = LINE_ERR | PIX_ERR;

export function namesOfInterrupts(bits: number): string[] {
  return Object.entries(VICAP_INT).flatMap(([name, bit]) => (bits & bit ? [name] : []));
}

/** In how many frames a status bit has been set, and when. */
interface Sighting {
  frames: number;
  readonly first: number;
  last: number;
}

export interface FrameListener {
  /** A whole frame is in memory, with no error. */
  onIntactFrame(): void;
  /** An error interrupt has spoiled one. */
  onDamage(): void;
}

/** Sees whether frames reach memory intact, and keeps a record of the error interrupts. */
export class FrameWatch {
  /** The error bits that have spoiled the buffer that VICAP is filling. */
  bufferErrors = 0;
  /** Whether a frame has been spoiled since the last intact one. */
  hasDamage = false;

  /** How many frames VICAP has begun since boot. */
  begun = 0;
  lastIntactTime = -Infinity;

  readonly #board: ObservedBoard;
  readonly #listener: FrameListener;

  /** By the name of the bit, such as `VICAP's PIX_ERR`. */
  readonly #sightings = new Map<string, Sighting>();

  #settings: FrameSettings | undefined;
  #frameErrors = 0;
  #isFrameDamaged = false;
  #isJpeg = false;
  #hasFault = false;

  constructor(board: ObservedBoard, listener: FrameListener) {
    const { testPoints } = board;
    this.#board = board;
    this.#listener = listener;

    testPoints.on('frameTaken', (frame, settings, scan) => this.#beginFrame(frame, settings, scan));
    testPoints.on('errorInterrupt', (bits) => this.#noteErrors(bits));
    testPoints.on('bufferInterrupt', (bits) => {
      if (bits & DMA_FRAME_END && !this.#isFrameDamaged) this.#noteIntactFrame();
    });

    testPoints.on('scalerFrameStored', () => this.#noteIntactFrame());
    testPoints.on('scalerError', (name) => {
      this.#count(`the scaler's ${name}`);
      this.#noteDamage();
    });
  }

  /** What one of VICAP's buffers holds. */
  get unit(): 'frame' | 'block' {
    return this.#settings?.blockRows ? 'block' : 'frame';
  }

  /** A clause for each error bit that has been set since `forgetErrors`. */
  describeErrors(): string[] {
    return [...this.#sightings].map(([name, { frames, first, last }]) =>
      frames === 1
        ? `${name} was set in 1 frame, at ${describeDuration(first)}`
        : `${name} was set in ${frames} frames, from ${describeDuration(first)} to ${describeDuration(last)}`,
    );
  }

  forgetErrors(): void {
    if (this.#sightings.size > 0) this.#sightings.clear();
  }

  #beginFrame({ signal, fault }: DvpFrame, settings: FrameSettings, scan: Scan): void {
    this.begun++;
    this.bufferErrors = 0;
    this.#frameErrors = 0;
    this.#isFrameDamaged = false;
    this.#isJpeg = signal.format.encoding.kind === 'jpeg';

    // A JPEG that is cut short in its padding is still whole.
    const losesOnlyPadding = fault === 'short-frame' && scan.seenLines >= usedLines(scan.lines);
    this.#hasFault = fault !== undefined && !losesOnlyPadding;
    this.#settings = settings;
  }

  #noteErrors(bits: number): void {
    const excused = this.#isJpeg && !this.#hasFault ? SIZE_ERRORS : 0;

    // Every JPEG that fits its window ends with LINE_ERR.
    const newBits = bits & ~this.#frameErrors & ~(excused & LINE_ERR);
    this.#frameErrors |= bits;
    if (newBits) for (const name of namesOfInterrupts(newBits)) this.#count(`VICAP's ${name}`);

    if ((bits & ~excused) === 0) return;

    // BLOCK_ERR drops blocks, and leaves those in memory as they are.
    this.bufferErrors |= bits & ~excused & ~BLOCK_ERR;
    this.#isFrameDamaged = true;
    this.#noteDamage();
  }

  #count(name: string): void {
    const { now } = this.#board.kernel.clock;
    const sighting = this.#sightings.get(name) ?? { frames: 0, first: now, last: now };

    sighting.frames++;
    sighting.last = now;
    this.#sightings.set(name, sighting);
  }

  #noteDamage(): void {
    this.hasDamage = true;
    this.#listener.onDamage();
  }

  #noteIntactFrame(): void {
    this.hasDamage = false;
    this.lastIntactTime = this.#board.kernel.clock.now;
    this.#listener.onIntactFrame();
  }
}
