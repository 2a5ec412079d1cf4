// The VV6410 and VV6500: raw Bayer sensors that leave all control to their host.

import { bayerFormat, shiftBayer } from '../../../../drivers/formats.js';
import { type Field, extract, maskOf, registerAt } from '../../../../drivers/registers.js';
import {
  VVL,
  VVL_AUTO_INCREMENT,
  VVL_BAYER_ORDER,
  VVL_COARSE_MARGIN,
  VVL_I2C_ADDRESS,
  VVL_MODE,
  VVL_NEUTRAL_EXPOSURE_US,
  type VvlPart,
  type VvlReadout,
  vvlClockDivisor,
  vvlGain,
} from '../../../../drivers/sensors/vvl/registers.js';
import { MICROSECOND, SECOND } from '../../../../kernel/clock.js';
import { clamp } from '../../../../util/numbers.js';
import { gains } from '../../../pixels/colour.js';
import type { Rows } from '../../../pixels/workspace.js';
import { type KitWiring, type Need, type SensorMode, SensorModel } from '../model.js';
import { LEADING_LINES, LST, linesOf } from './lines.js';
import { ShadowRegisters } from './shadow-registers.js';

const { SETUP0, DATA_FORMAT, FG_MODES, OP_FORMAT } = VVL;

const INDEX_MASK = VVL_AUTO_INCREMENT - 1;
const STARTUP_FRAMES = 4;

/** The line and field lengths only add blanking. A shorter length still gives this much. */
const MIN_BLANK_PIXELS = 12;
const MIN_BLANK_LINES = 11;

const NEEDS = [
  SETUP0.LOW_POWER,
  SETUP0.SLEEP,
  VVL.CR1.VIDEO_OFF,
  VVL.CR1.REFERENCES_OFF,
  OP_FORMAT.TRISTATE,
].map((field): Need => [field, 0]);

const MODE_AND_RATE = maskOf(SETUP0.MODE) | maskOf(SETUP0.RATE_30);

const reverseNibble = (value: number): number =>
  ((value & 1) << 3) | ((value & 2) << 1) | ((value & 4) >> 1) | (value >> 3);

/**
 * The array pixels that `size` output pixels cover. Subsampling reads only the first two of each
 * four.
 */
const arraySpan = (size: number, step: number): number => (step === 1 ? size : size * step - 2);

export class VvlSensor extends SensorModel {
  override readonly defaultWiring: KitWiring = { supportsUsb: true };

  readonly #part: VvlPart;
  readonly #shadows = new ShadowRegisters(this.registers);

  /** The index byte as last written, with its auto-increment bit. */
  #index = 0;

  /** The first byte of a message is the index, in either direction. */
  #atIndexByte = false;

  /**
   * True after reset or low power, but not after sleep: the first frame then takes STARTUP_FRAMES.
   */
  #needsStartup = true;
  #frameStart = 0;

  /**
   * The exposure of the frame being sent, in pixel periods. A newly latched value shows in the
   * next.
   */
  #frameExposure = 0;

  constructor(part: VvlPart) {
    super({ registers: VVL, i2cAddress: VVL_I2C_ADDRESS, indexBytes: 1, powerDownResets: true });
    this.#part = part;
    this.reset();
  }

  override reset(): void {
    const { registers } = this;
    const { number, resets } = this.#part;
    super.reset();

    registers.set(VVL.DEVICE.PART, number);
    registers.set(SETUP0, resets.setup0);
    registers.set(VVL.COARSE, resets.coarse);
    registers.set(VVL.ANALOG_GAIN, resets.gain);

    this.#needsStartup = true;
    this.#loadReadout();
    this.#latchAll();
  }

  mode(clockHz: number): SensorMode | undefined {
    const { registers } = this;
    if (this.unmetNeeds().length > 0) return undefined;

    const { full } = this.#part;
    const { width, height, step, clockDivider } = this.#readout;
    const [x, y] = this.#offsets;
    const mirror = registers.isSet(DATA_FORMAT.MIRROR);
    const flip = registers.isSet(DATA_FORMAT.FLIP);

    const divisor =
      (registers.isSet(DATA_FORMAT.DIVIDE_BY_1_5) ? 1.5 : 1) *
      clockDivider *
      vvlClockDivisor(this.#shadows.get(VVL.CLK_DIV));
    const pixelNs = (SECOND * divisor) / clockHz;
    const lineNs = this.#lineLength * pixelNs;
    const lst = registers.get(FG_MODES.LST);

    // FST needs the embedded codes to be on. It is a pulse, so it is low while data flows.
    const hasSync =
      lst !== LST.OFF &&
      registers.isSet(FG_MODES.QCK) &&
      registers.isSet(FG_MODES.FST) &&
      !registers.isSet(OP_FORMAT.NO_CODES);
    const brightness =
      (this.#frameExposure * pixelNs * this.#gain) / (VVL_NEUTRAL_EXPOSURE_US * MICROSECOND);

    // Mirroring and an even offset each move the Bayer order by one pixel, and together cancel out.
    const shiftsColumns = mirror !== (x % 2 === 0);
    const shiftsRows = flip !== (y % 2 === 0);

    return {
      width,
      height,
      format: bayerFormat(shiftBayer(VVL_BAYER_ORDER, shiftsColumns, shiftsRows)),
      pclkHz: SECOND / pixelNs,
      timing: {
        firstLineNs: lst === LST.VISIBLE ? LEADING_LINES * lineNs : 0,
        linePeriodNs: lineNs,
        lineActiveNs: width * pixelNs,
        validNs: this.#fieldLength * lineNs - pixelNs,
        frameNs: this.#fieldLength * lineNs,
      },
      sync: hasSync ? { vsyncHigh: false, hrefHigh: true } : undefined,
      startupFrames: this.#needsStartup ? STARTUP_FRAMES : 1,
      array: full,
      view: {
        x: x - full.x,
        y: y - full.y,
        width: width * step,
        height: height * step,
        mirror,
        flip,
      },

      // All zeros and all ones are reserved for the embedded codes.
      look: { light: gains(brightness), limits: [1, 254] },
    };
  }

  override nextFrame(): boolean {
    const { registers } = this;
    const exposureBefore = this.#frameExposure;

    this.#needsStartup = false;
    this.#frameStart = this.socket.now();
    registers.set(VVL.STATUS0.ODD_FRAME, 1 - registers.get(VVL.STATUS0.ODD_FRAME));
    registers.set(VVL.FRAME_COUNT, registers.get(VVL.FRAME_COUNT) + 1);

    this.#frameExposure = this.#exposurePeriods;
    const hasLatched = this.#shadows.nextFrame();

    // The start line carries the status, which differs in every frame.
    const sendsStartLine = registers.get(FG_MODES.LST) !== LST.VISIBLE;
    return hasLatched || this.#frameExposure !== exposureBefore || sendsStartLine;
  }

  override transmit(picture: Rows): Rows {
    return linesOf(this.registers, picture, this.#fieldLength, (index) => this.readRegister(index));
  }

  override i2cStart(address: number): boolean {
    this.#atIndexByte = true;
    return address === this.i2cAddress;
  }

  override i2cWrite(byte: number): void {
    if (this.#atIndexByte) this.#index = byte;
    else this.store(this.#takeIndex(), byte);

    this.#atIndexByte = false;
  }

  override i2cRead(): number {
    const byte = this.#atIndexByte ? this.#index : this.load(this.#takeIndex());
    this.#atIndexByte = false;
    return byte;
  }

  protected override addressOf(index: number): number {
    return index & INDEX_MASK;
  }

  protected override needs(): readonly Need[] {
    return NEEDS;
  }

  protected override readRegister(index: number): number {
    this.#updateStatus();

    // An unused register reads as DEVICE_H.
    return this.registers.read(this.#registerAt(index) ? index : VVL.DEVICE.address);
  }

  protected override writeRegister(index: number, byte: number): void {
    const { registers } = this;
    const register = this.#registerAt(index);
    const setupBefore = registers.get(SETUP0);

    if (!register) return;
    if (register === SETUP0 && extract(SETUP0.SOFT_RESET, byte)) {
      this.reset();
      return;
    }

    // The high bits that a wide value does not use read as 0.
    const bits = index === register.address ? register.width - 8 * (register.cells - 1) : 8;
    registers.write(index, byte & ((1 << bits) - 1));
    this.#shadows.onWrite(index);

    if ((registers.get(SETUP0) ^ setupBefore) & MODE_AND_RATE) this.#loadReadout();
    if (registers.isSet(SETUP0.LOW_POWER)) this.#needsStartup = true;
    if (this.#needsStartup || !this.socket.mode()) this.#latchAll();
  }

  #takeIndex(): number {
    const index = this.#index & INDEX_MASK;
    if (this.#index & VVL_AUTO_INCREMENT) {
      this.#index = VVL_AUTO_INCREMENT | ((index + 1) & INDEX_MASK);
    }
    return index;
  }

  #registerAt(index: number): Field | undefined {
    if (index === VVL.FRAME_COUNT.address && !this.#part.hasFrameCount) return undefined;
    return registerAt(VVL, index);
  }

  get #readout(): VvlReadout {
    const { full, subsampled, window } = this.#part;
    const mode = this.registers.get(SETUP0.MODE);

    if (mode === VVL_MODE.WINDOW) return window;
    if (mode === VVL_MODE.SUBSAMPLED) return subsampled;
    return full;
  }

  /** Clipped, so that the window stays in the array. */
  get #offsets(): [x: number, y: number] {
    const { physicalArray } = this.#part;
    const { width, height, step } = this.#readout;
    const clip = (offset: Field, spare: number): number =>
      clamp(this.registers.get(offset), 1, spare + 1);

    return [
      clip(VVL.X_OFFSET, physicalArray.width - arraySpan(width, step)),
      clip(VVL.Y_OFFSET, physicalArray.height - arraySpan(height, step)),
    ];
  }

  get #lineLength(): number {
    return Math.max(this.#shadows.get(VVL.LINE_LENGTH) + 1, this.#readout.width + MIN_BLANK_PIXELS);
  }

  get #fieldLength(): number {
    return Math.max(
      this.#shadows.get(VVL.FIELD_LENGTH) + 1,
      this.#readout.height + MIN_BLANK_LINES,
    );
  }

  /** Too large a value is clipped, and not refused. */
  get #exposurePeriods(): number {
    const coarse = Math.min(this.#shadows.get(VVL.COARSE), this.#fieldLength - VVL_COARSE_MARGIN);
    const fine = Math.min(this.#shadows.get(VVL.FINE), this.#lineLength - this.#readout.fineMargin);
    return coarse * this.#lineLength + fine;
  }

  get #gain(): number {
    const code = extract(VVL.ANALOG_GAIN.GAIN, this.#shadows.get(VVL.ANALOG_GAIN));
    return vvlGain(this.registers.isSet(VVL.MODE_SELECT.PLAIN_GAIN) ? code : reverseNibble(code));
  }

  #latchAll(): void {
    this.#shadows.latchAll();
    this.#frameExposure = this.#exposurePeriods;
  }

  /** A change of mode or rate reloads the lengths and the centred offsets. */
  #loadReadout(): void {
    const { registers } = this;
    const { lineLength, fieldLength, x, y } = this.#readout;

    registers.set(VVL.LINE_LENGTH, lineLength[registers.isSet(SETUP0.RATE_30) ? 1 : 0] - 1);
    registers.set(VVL.FIELD_LENGTH, fieldLength - 1);
    registers.set(VVL.X_OFFSET, x);
    registers.set(VVL.Y_OFFSET, y);
    this.#latchAll();
  }

  #updateStatus(): void {
    const { registers, socket } = this;
    const { width, height, step } = this.#readout;
    const [x, y] = this.#offsets;
    const lineNs = this.#needsStartup ? undefined : socket.mode()?.timing.linePeriodNs;

    registers.set(VVL.X_END, x + arraySpan(width, step) - 1);
    registers.set(VVL.Y_END, y + arraySpan(height, step) - 1);
    registers.set(VVL.STATUS1.X_CLIPPED, Number(x !== registers.get(VVL.X_OFFSET)));
    registers.set(VVL.STATUS1.Y_CLIPPED, Number(y !== registers.get(VVL.Y_OFFSET)));
    const linesSinceStart = lineNs ? Math.floor((socket.now() - this.#frameStart) / lineNs) : 0;
    registers.set(VVL.LINE_COUNT, linesSinceStart % this.#fieldLength);
  }
}
