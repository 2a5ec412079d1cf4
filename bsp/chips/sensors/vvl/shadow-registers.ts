import type { Field } from '../../../../drivers/registers.js';
import { VVL } from '../../../../drivers/sensors/vvl/registers.js';
import type { RegisterFile } from '../../register-file.js';

const { STATUS0, SETUP1 } = VVL;

interface Shadow {
  readonly register: Field;
  readonly pendingFlag: Field;
  /** How many frame starts a new value waits for. */
  readonly frames: number;
  /** If this bit is set, a new value is latched at once. */
  readonly atOnce?: Field;
}

const SHADOWS: readonly Shadow[] = [
  { register: VVL.FINE, pendingFlag: STATUS0.FINE_PENDING, frames: 1 },
  { register: VVL.COARSE, pendingFlag: STATUS0.COARSE_PENDING, frames: 1 },
  {
    register: VVL.ANALOG_GAIN,
    pendingFlag: STATUS0.GAIN_PENDING,
    frames: 2,
    atOnce: SETUP1.GAIN_AT_ONCE,
  },
  {
    register: VVL.CLK_DIV,
    pendingFlag: STATUS0.CLOCK_PENDING,
    frames: 1,
    atOnce: SETUP1.CLOCK_AT_ONCE,
  },
  { register: VVL.LINE_LENGTH, pendingFlag: STATUS0.TIMING_PENDING, frames: 1 },
  { register: VVL.FIELD_LENGTH, pendingFlag: STATUS0.TIMING_PENDING, frames: 1 },
];

/**
 * The registers that read back what was written, but that the chip latches only at a frame start.
 */
export class ShadowRegisters {
  readonly #registers: RegisterFile;
  readonly #latched = new Map<Field, number>();
  readonly #waiting = new Map<Shadow, number>();

  constructor(registers: RegisterFile) {
    this.#registers = registers;
  }

  /** The value that the chip is using. */
  get(register: Field): number {
    return this.#latched.get(register) ?? 0;
  }

  latchAll(): void {
    for (const shadow of SHADOWS) this.#latch(shadow);
  }

  onWrite(address: number): void {
    const shadow = SHADOWS.find(
      ({ register }) => address >= register.address && address < register.address + register.cells,
    );
    if (!shadow) return;
    if (shadow.atOnce && this.#registers.isSet(shadow.atOnce)) {
      this.#latch(shadow);
      return;
    }

    this.#waiting.set(shadow, shadow.frames);
    this.#registers.set(shadow.pendingFlag, 1);
  }

  /** Returns whether any value was latched. */
  nextFrame(): boolean {
    const before = this.#waiting.size;

    for (const [shadow, frames] of this.#waiting) {
      if (frames > 1) this.#waiting.set(shadow, frames - 1);
      else this.#latch(shadow);
    }
    return this.#waiting.size < before;
  }

  #latch(shadow: Shadow): void {
    this.#latched.set(shadow.register, this.#registers.get(shadow.register));
    this.#waiting.delete(shadow);
    this.#registers.set(shadow.pendingFlag, 0);
  }
}
