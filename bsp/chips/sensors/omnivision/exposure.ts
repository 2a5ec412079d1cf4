import {
  type ExposureFields,
  MAX_GAIN,
  NEUTRAL_EXPOSURE_US,
  gainCodeFor,
  gainOf,
} from '../../../../drivers/sensors/omnivision/registers.js';
import { MICROSECOND } from '../../../../kernel/clock.js';
import type { RegisterFile } from '../../register-file.js';
import { AutoExposure, withManualPart } from '../auto-exposure.js';

/** What a chip's other registers mean for its exposure. */
export interface ExposureConditions {
  readonly lineNs: number;
  readonly maxLines: number;
  /** The lines in one flicker of the lamps. */
  readonly flickerLines: number;
  /** The brightness that automatic exposure aims for. 1 gives the scene as it is. */
  readonly goal: number;
  readonly isFrozen?: boolean;
}

/** The exposure and gain registers, and the loop that overwrites them. */
export class OmniVisionExposure {
  readonly #registers: RegisterFile;
  readonly #fields: ExposureFields;
  readonly #loop = new AutoExposure();

  constructor(registers: RegisterFile, fields: ExposureFields) {
    this.#registers = registers;
    this.#fields = fields;
  }

  get isSettling(): boolean {
    return this.#loop.isSettling;
  }

  /** The middle of the range in which automatic exposure holds the mean. */
  get target(): number {
    const { stableHigh, stableLow } = this.#fields;
    return (this.#registers.get(stableHigh) + this.#registers.get(stableLow)) / 2;
  }

  reset(): void {
    this.#loop.stop();
  }

  /** 1 gives the scene as it is. */
  brightness(conditions: ExposureConditions): number {
    const automatic = this.#isAuto(conditions) ? this.#loop.brightness : undefined;
    return automatic ?? this.#brightnessFromRegisters(conditions);
  }

  /** Returns whether the brightness has changed. */
  nextFrame(conditions: ExposureConditions): boolean {
    const registers = this.#registers;
    const fields = this.#fields;

    if (!this.#isAuto(conditions)) {
      this.#loop.stop();
      return false;
    }

    const movesLines = registers.isSet(fields.isAutoExposure);
    const movesGain = registers.isSet(fields.isAutoGain);
    const limits = withManualPart(
      {
        neutralLines: neutralLinesOf(conditions),
        minLines: 1,
        maxLines: conditions.maxLines,
        band: registers.isSet(fields.avoidsFlicker) ? conditions.flickerLines : 0,
        maxGain: Math.min(2 << registers.get(fields.gainCeiling), MAX_GAIN),
      },
      {
        lines: movesLines ? undefined : this.#lines(conditions),
        gain: movesGain ? undefined : this.#gain,
      },
    );

    const next = this.#loop.step(
      this.#brightnessFromRegisters(conditions),
      conditions.goal,
      limits,
    );
    if (next.lines === undefined) return next.hasMoved;

    if (movesLines) registers.setSplit(fields.exposure, next.lines);
    if (movesGain) registers.set(fields.gain, gainCodeFor(next.gain));
    return next.hasMoved;
  }

  get #gain(): number {
    return gainOf(this.#registers.get(this.#fields.gain));
  }

  #lines({ maxLines }: ExposureConditions): number {
    return Math.min(this.#registers.join(this.#fields.exposure), maxLines);
  }

  #isAuto({ isFrozen }: ExposureConditions): boolean {
    const { isAutoExposure, isAutoGain } = this.#fields;
    return (
      !isFrozen && (this.#registers.isSet(isAutoExposure) || this.#registers.isSet(isAutoGain))
    );
  }

  #brightnessFromRegisters(conditions: ExposureConditions): number {
    return (this.#lines(conditions) / neutralLinesOf(conditions)) * this.#gain;
  }
}

function neutralLinesOf({ lineNs }: ExposureConditions): number {
  return (NEUTRAL_EXPOSURE_US * MICROSECOND) / lineNs;
}
