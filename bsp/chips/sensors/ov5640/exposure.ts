import {
  OV5640,
  OV5640_NEUTRAL_EXPOSURE_US,
  OV5640_NEUTRAL_TARGET,
  OV5640_STROBE_MODE,
} from '../../../../drivers/sensors/ov5640/registers.js';
import { MICROSECOND } from '../../../../kernel/clock.js';
import type { RegisterFile } from '../../register-file.js';
import { AutoExposure, type ExposureLimits, withManualPart } from '../auto-exposure.js';
import { frameLines, lineNs } from './geometry.js';

const { MANUAL, EXPOSURE, GAIN, STROBE } = OV5640;

/** The AEC ends an exposure this many lines before the frame ends. */
const AEC_MARGIN = 4;

/** How much a flash adds to the light, and which frame after the request is the first to get it. */
const FLASH_LIGHT = 1.5;
const FIRST_LIT_FRAME = 3;

/** The OV5640's exposure: the registers, the AEC that overwrites them, and the flash. */
export class Ov5640Exposure {
  readonly #registers: RegisterFile;
  readonly #loop = new AutoExposure();

  /** Frames since the strobe was requested. */
  #strobeFrames = 0;
  #isLit = false;

  /** Once it has settled, the AEC has nothing to do until a register or MCLK changes. */
  #settledAt: { readonly writes: number; readonly mclkHz: number } | undefined;

  constructor(registers: RegisterFile) {
    this.#registers = registers;
  }

  get isSettling(): boolean {
    return this.#loop.isSettling;
  }

  reset(): void {
    this.#loop.stop();
    this.#strobeFrames = 0;
    this.#isLit = false;
  }

  onStrobeWrite(): void {
    if (!this.#registers.isSet(STROBE.REQUEST)) this.#strobeFrames = 0;
  }

  /** 1 gives the scene as it is. */
  brightness(mclkHz: number): number {
    const automatic = this.#isAuto ? this.#loop.brightness : undefined;
    const exposed = automatic ?? this.#brightnessFromRegisters(mclkHz);
    return exposed * (this.#isLit ? FLASH_LIGHT : 1);
  }

  nextFrame(mclkHz: number): boolean {
    const flashChanged = this.#runStrobe();
    const aecChanged = this.#runAec(mclkHz);
    return flashChanged || aecChanged;
  }

  get #isAuto(): boolean {
    const registers = this.#registers;
    const isManual = registers.isSet(MANUAL.EXPOSURE) && registers.isSet(MANUAL.GAIN);
    return !isManual && !registers.isSet(OV5640.AEC.FREEZE);
  }

  get #lines(): number {
    return Math.min(this.#registers.get(EXPOSURE) / 16, frameLines(this.#registers));
  }

  #neutralLines(mclkHz: number): number {
    return (OV5640_NEUTRAL_EXPOSURE_US * MICROSECOND) / lineNs(this.#registers, mclkHz);
  }

  #brightnessFromRegisters(mclkHz: number): number {
    return (this.#lines / this.#neutralLines(mclkHz)) * this.#registers.ratio(GAIN);
  }

  #runStrobe(): boolean {
    const registers = this.#registers;
    const mode = registers.get(STROBE.MODE);
    const wasLit = this.#isLit;

    const isRequested =
      registers.isSet(STROBE.REQUEST) && registers.isSet(OV5640.STROBE_PAD.OUTPUT);
    if (isRequested) this.#strobeFrames++;
    const frames = isRequested ? this.#strobeFrames : 0;

    if (mode === OV5640_STROBE_MODE.STEADY) this.#isLit = isRequested;
    else if (mode === OV5640_STROBE_MODE.XENON) this.#isLit = frames === FIRST_LIT_FRAME;
    else this.#isLit = frames >= FIRST_LIT_FRAME;

    return this.#isLit !== wasLit;
  }

  #limits(mclkHz: number): ExposureLimits {
    const registers = this.#registers;
    const isMainsManual = registers.isSet(OV5640.MAINS_CHOICE.MANUAL);
    const is50Hz = registers.isSet(isMainsManual ? OV5640.MAINS.IS_50HZ : OV5640.MAINS_DETECTED);
    const longest = registers.get(is50Hz ? OV5640.LONGEST_50HZ : OV5640.LONGEST_60HZ);
    const band = registers.get(is50Hz ? OV5640.BAND_50HZ : OV5640.BAND_60HZ);

    const fullyAutomatic = {
      neutralLines: this.#neutralLines(mclkHz),
      minLines: 1,
      maxLines: Math.min(longest, frameLines(registers) - AEC_MARGIN),
      band: registers.isSet(OV5640.AEC.BANDING) ? band : 0,
      maxGain: registers.get(OV5640.GAIN_CEILING) / GAIN.reset,
    };

    return withManualPart(fullyAutomatic, {
      lines: registers.isSet(MANUAL.EXPOSURE) ? this.#lines : undefined,
      gain: registers.isSet(MANUAL.GAIN) ? registers.ratio(GAIN) : undefined,
    });
  }

  #runAec(mclkHz: number): boolean {
    const registers = this.#registers;
    const { writes } = registers;
    if (this.#settledAt?.writes === writes && this.#settledAt.mclkHz === mclkHz) return false;

    if (!this.#isAuto) {
      this.#loop.stop();
      return false;
    }

    const { withGamma, withoutGamma } = OV5640_NEUTRAL_TARGET;
    const target = (registers.get(OV5640.STABLE_HIGH) + registers.get(OV5640.STABLE_LOW)) / 2;
    const goal = target / (registers.isSet(OV5640.ISP.GAMMA) ? withGamma : withoutGamma);

    const next = this.#loop.step(this.#brightnessFromRegisters(mclkHz), goal, this.#limits(mclkHz));
    if (next.lines === undefined) return next.hasMoved;

    if (!registers.isSet(MANUAL.EXPOSURE)) registers.set(EXPOSURE, 16 * next.lines);
    if (!registers.isSet(MANUAL.GAIN)) registers.set(GAIN, Math.round(next.gain * GAIN.reset));

    this.#settledAt = next.hasMoved ? undefined : { writes, mclkHz };
    return next.hasMoved;
  }
}
