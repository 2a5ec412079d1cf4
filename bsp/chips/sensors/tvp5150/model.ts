// The TI TVP5150AM1 video decoder, with an analog camera that looks at the scene.

import { busFormat } from '../../../../drivers/formats.js';
import {
  type Raster,
  TVP5150,
  TVP5150_EMBEDDED_SYNC,
  TVP5150_FORCE_GREY,
  TVP5150_I2C_ADDRESS,
} from '../../../../drivers/sensors/tvp5150/registers.js';
import { MILLISECOND } from '../../../../kernel/clock.js';
import type { DvpTiming } from '../../../buses/dvp.js';
import * as colour from '../../../pixels/colour.js';
import type { Look } from '../../../pixels/encoder.js';
import type { Rows } from '../../../pixels/workspace.js';
import {
  type ChipFinding,
  type KitWiring,
  type Need,
  type SensorMode,
  SensorModel,
} from '../model.js';
import { rasterTiming } from '../timing.js';
import { VideoLock, type VideoSource } from './lock.js';

const { OUTPUTS, FORMAT, STATUS_1, INTERRUPT_B } = TVP5150;

const NEEDS: readonly Need[] = [
  [OUTPUTS.CLOCK, 1],
  [OUTPUTS.DATA, 1],
  [TVP5150.MODE.POWER_DOWN, 0],
];

/** Polling this long without a lock is reported. It is several times as long as a lock takes. */
const LOCK_TIMEOUT_NS = 400 * MILLISECOND;

const CLOCK_HZ = 27_000_000;

/** One pair of pixels, as a little-endian word. */
const BLACK = 0x10801080;
const SIGNED_BLACK = 0x10001000;

/** The timing of one field. */
function timingOf({ lines, lineClocks, activeLines, width }: Raster): DvpTiming {
  return rasterTiming({
    clockHz: CLOCK_HZ,
    activeClocks: 2 * width,
    lineClocks,
    activeLines,
    frameLines: lines / 2,
  });
}

export class Tvp5150 extends SensorModel {
  override readonly defaultWiring: KitWiring = { hasScaler: true };
  readonly #lock = new VideoLock(this.registers);

  /** The standard and the locks, as of the last field. */
  #lastFieldState = '';

  /** When software first found it without a lock. Infinity once that has been reported. */
  #pollingSince: number | undefined;

  constructor() {
    super({
      registers: TVP5150,
      i2cAddress: TVP5150_I2C_ADDRESS,
      indexBytes: 1,
      hasCrystal: true,
      powerDownIsLow: true,
    });
  }

  /** The video on the input. Setting it is like plugging in another camera. */
  get source(): VideoSource {
    return this.#lock.source;
  }

  set source(source: VideoSource) {
    this.#lock.source = source;
  }

  override connectVideo(source: VideoSource): void {
    this.source = source;
  }

  mode(): SensorMode | undefined {
    const { registers } = this;
    this.#lock.update(this.socket.now());

    if (this.unmetNeeds().length > 0) return undefined;

    const { raster } = this.#lock.standard;
    const { width, height } = raster;

    // Television's picture is 4 to 3, so the 720 pixels of a line are not square.
    const array = { width: (4 * height) / 3, height };

    return {
      width,
      height,
      format: busFormat('UYVY8_2X8'),
      pclkHz: CLOCK_HZ,
      pclkEdge: 'rising',
      timing: timingOf(raster),
      interlaced: true,
      sync: registers.isSet(OUTPUTS.SYNC) ? { vsyncHigh: false, hrefHigh: true } : undefined,
      embeddedSync: registers.get(FORMAT.SYNC) === TVP5150_EMBEDDED_SYNC,
      array,
      view: { x: 0, y: 0, ...array, mirror: false, flip: false },
      look: { ...this.#look(), signedChroma: registers.isSet(FORMAT.SIGNED_CHROMA) },
    };
  }

  override nextFrame(): boolean {
    const { registers } = this;
    registers.set(TVP5150.STATUS_2.ODD_FIELD, 1 - registers.get(TVP5150.STATUS_2.ODD_FIELD));

    // A register read may have noticed a change first, so compare with what is being sent.
    this.#lock.update(this.socket.now());
    const fields = [TVP5150.STATUS_5, STATUS_1.V_LOCK, STATUS_1.COLOUR_LOCK];
    const state = fields.map((field) => registers.get(field)).join(' ');
    const hasChanged = state !== this.#lastFieldState;
    this.#lastFieldState = state;
    return hasChanged;
  }

  /** 525-line video has a few active lines below the picture, which are black. */
  override transmit(picture: Rows): Rows {
    const { width } = picture;
    const height = 2 * this.#lock.standard.raster.activeLines;
    if (height <= picture.height) return picture;

    const data = new Uint8Array(width * height);
    new Uint32Array(data.buffer).fill(
      this.registers.isSet(FORMAT.SIGNED_CHROMA) ? SIGNED_BLACK : BLACK,
    );
    data.set(picture.data);
    return { width, height, data };
  }

  override reset(): void {
    super.reset();
    this.#lock.reset();
    this.#pollingSince = undefined;
  }

  override flaw(): ChipFinding | undefined {
    if (this.registers.isSet(STATUS_1.V_LOCK)) return undefined;

    const hasSignal = this.registers.isSet(STATUS_1.H_LOCK);
    const reason = hasSignal
      ? 'the signal has the other line count'
      : 'it has no lock on a video signal';

    return {
      code: 'no-video-lock',
      cause: `the decoder has no picture, as ${reason}`,
      fix: hasSignal
        ? 'Set STANDARD to that of the signal, or to 0 to detect it, and wait for V_LOCK'
        : 'Connect a signal to the selected input, and wait for V_LOCK before capturing',
      fields: hasSignal ? [TVP5150.STANDARD] : [TVP5150.INPUT.SOURCE, TVP5150.STANDARD],
    };
  }

  protected override needs(): readonly Need[] {
    return NEEDS;
  }

  protected override readRegister(index: number): number {
    const { registers } = this;
    this.#lock.update(this.socket.now());
    const pending = registers.get(INTERRUPT_B) & registers.get(TVP5150.ENABLE_B);
    registers.set(TVP5150.INTERRUPT_B_ACTIVE, Number(pending !== 0));

    const byte = registers.read(index);
    if (index !== STATUS_1.address) return byte;

    registers.set(STATUS_1.LOCK_LOST, 0);
    this.#notePoll();
    return byte;
  }

  /**
   * A driver that polls for the lock never starts the output, so the doctor's frame checks never
   * run.
   */
  #notePoll(): void {
    const flaw = this.flaw();
    if (!flaw) {
      this.#pollingSince = undefined;
      return;
    }

    const now = this.socket.now();
    this.#pollingSince ??= now;
    if (now - this.#pollingSince < LOCK_TIMEOUT_NS) return;

    this.#pollingSince = Infinity;
    this.socket.report(flaw);
  }

  protected override writeRegister(index: number, byte: number): void {
    const { registers } = this;
    this.#lock.update(this.socket.now());

    if (index === TVP5150.SOFT_RESET.address && byte & 1) {
      this.reset();
      return;
    }
    if (index === TVP5150.CLEAR_B.address) {
      registers.set(INTERRUPT_B, registers.get(INTERRUPT_B) & ~byte);
    }
    registers.write(index, byte);
  }

  #look(): Look {
    const { registers } = this;
    const isBlack = !registers.isSet(STATUS_1.V_LOCK) || registers.isSet(TVP5150.INPUT.FORCE_BLACK);
    if (isBlack) return { effects: colour.fixed({ y: 16, u: 128, v: 128 }) };

    const isGrey =
      !registers.isSet(STATUS_1.COLOUR_LOCK) ||
      registers.get(TVP5150.COLOUR_KILLER.MODE) === TVP5150_FORCE_GREY;
    const hue = this.#lock.standard.alternates
      ? 0
      : (registers.signed(TVP5150.HUE) * Math.PI) / 128;

    return {
      effects: colour.chain(
        colour.TO_LIMITED_RANGE,
        colour.tone(registers.ratio(TVP5150.CONTRAST), 16, registers.get(TVP5150.BRIGHTNESS) - 128),
        colour.saturation(isGrey ? 0 : registers.ratio(TVP5150.SATURATION)),
        colour.mixChroma(Math.cos(hue), -Math.sin(hue), Math.sin(hue), Math.cos(hue)),
      ),

      // 0x00 and 0xFF are reserved for the timing codes. The even bytes are chroma.
      limits: registers.isSet(FORMAT.EXTENDED_CODES) ? [1, 254] : [16, 240, 235],
    };
  }
}
