import {
  GC2145,
  GC2145_NEUTRAL_EXPOSURE_US,
  GC2145_NEUTRAL_TARGET,
} from '../../../../drivers/sensors/gc2145/registers.js';
import { MICROSECOND } from '../../../../kernel/clock.js';
import { clamp } from '../../../../util/numbers.js';
import type { RegisterFile } from '../../register-file.js';
import { AutoExposure } from '../auto-exposure.js';
import { shortestFrameSlots, slotNs } from './timing.js';

const { GLOBAL_GAIN, PRE_GAIN, POST_GAIN, AEC_LIMITS } = GC2145;

const LEVELS = [GC2145.LEVEL_1, GC2145.LEVEL_2, GC2145.LEVEL_3, GC2145.LEVEL_4];
const WHITE_BALANCE = [GC2145.RED_GAIN, GC2145.GREEN_GAIN, GC2145.BLUE_GAIN];

/** Global gain times pre-gain saturates here. */
const MAX_ANALOG_GAIN = 16;

/** The GC2145's exposure, and the two loops that overwrite their registers: AEC and AWB. */
export class Gc2145Exposure {
  readonly #registers: RegisterFile;
  readonly #loop = new AutoExposure();

  /**
   * Counts frames with no change. After two, the loops are skipped until a register or MCLK
   * changes.
   */
  #steady: { writes: number; mclkHz: number; frames: number } | undefined;

  constructor(registers: RegisterFile) {
    this.#registers = registers;
  }

  get isSettling(): boolean {
    return this.#loop.isSettling;
  }

  reset(): void {
    this.#loop.stop();
  }

  /** 1 gives the scene as it is. */
  brightness(mclkHz: number): number {
    const isAuto = this.#registers.isSet(GC2145.AEC.ENABLE);
    const automatic = isAuto ? this.#loop.brightness : undefined;
    return automatic ?? this.#brightnessFromRegisters(mclkHz);
  }

  nextFrame(mclkHz: number): boolean {
    const { writes } = this.#registers;
    const steady = this.#steady;
    const steadyFrames = steady?.writes === writes && steady.mclkHz === mclkHz ? steady.frames : 0;
    if (steadyFrames === 2) return false;

    const awbChanged = this.#runAwb();
    const aecChanged = this.#runAec(mclkHz);
    const hasChanged = awbChanged || aecChanged;

    this.#steady = hasChanged ? undefined : { writes, mclkHz, frames: steadyFrames + 1 };
    return hasChanged;
  }

  #neutralSlots(mclkHz: number): number {
    return (GC2145_NEUTRAL_EXPOSURE_US * MICROSECOND) / slotNs(this.#registers, mclkHz);
  }

  #brightnessFromRegisters(mclkHz: number): number {
    const registers = this.#registers;
    const analog = Math.min(
      registers.ratio(GLOBAL_GAIN) * registers.ratio(PRE_GAIN),
      MAX_ANALOG_GAIN,
    );

    return (
      (registers.get(GC2145.EXPOSURE) / this.#neutralSlots(mclkHz)) *
      analog *
      registers.ratio(POST_GAIN)
    );
  }

  /** The scene is already balanced, so AWB finds gains of 1. */
  #runAwb(): boolean {
    const registers = this.#registers;
    if (!registers.isSet(GC2145.AUTO_BLOCKS.WHITE_BALANCE)) return false;

    const wrong = WHITE_BALANCE.filter((gain) => registers.ratio(gain) !== 1);
    for (const gain of wrong) registers.set(gain, gain.reset);
    return wrong.length > 0;
  }

  #runAec(mclkHz: number): boolean {
    const registers = this.#registers;
    if (!registers.isSet(GC2145.AEC.ENABLE)) {
      this.#loop.stop();
      return false;
    }

    const level = LEVELS[registers.get(AEC_LIMITS.TOP_LEVEL)] ?? GC2145.LEVEL_1;
    const maxPreGain = Math.max(1, registers.get(GC2145.AEC_MAX_PRE_GAIN) / PRE_GAIN.reset);
    const maxPostGain = Math.max(1, registers.get(GC2145.AEC_MAX_POST_GAIN) / POST_GAIN.reset);

    const next = this.#loop.step(
      this.#brightnessFromRegisters(mclkHz),
      registers.get(GC2145.AEC_TARGET) / GC2145_NEUTRAL_TARGET,
      {
        neutralLines: this.#neutralSlots(mclkHz) / registers.ratio(GLOBAL_GAIN),
        minLines: registers.get(AEC_LIMITS.SHORTEST),
        maxLines: Math.min(registers.get(level), shortestFrameSlots(registers)),
        band: registers.get(GC2145.FLICKER_STEP),
        maxGain: maxPreGain * maxPostGain,
      },
    );
    if (next.lines === undefined) return next.hasMoved;

    // The exposure can lengthen the frame.
    const hasChanged = next.hasMoved || next.lines !== registers.get(GC2145.EXPOSURE);
    const preGain = Math.floor(clamp(next.gain, 1, maxPreGain) * PRE_GAIN.reset);
    registers.set(GC2145.EXPOSURE, next.lines);
    registers.set(PRE_GAIN, preGain);
    registers.set(POST_GAIN, Math.round((next.gain / registers.ratio(PRE_GAIN)) * POST_GAIN.reset));
    return hasChanged;
  }
}
