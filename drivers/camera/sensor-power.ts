import {
  CAMERA_PWDN_PIN,
  CAMERA_RST_PIN,
  CLK_CIFOUT,
  CLK_CIFOUT_GATE,
  type Os,
  PIN_HIGH,
  PIN_LOW,
  PIN_MODE_OUTPUT,
} from '../../adapter/index.js';
import { throwIfFailed } from '../errors.js';
import { sleepAtLeast } from '../sync.js';

/** The clock that a chip needs, and the minimum delays of its power-up. */
export interface PowerSequence {
  /** 0 for a chip that has a crystal of its own. */
  readonly mclkHz: number;
  /** For a chip that is powered down by a low level, and not by a high one. */
  readonly powerDownIsLow?: boolean;

  /** How long it is held in power-down and reset first. Default: not at all. */
  readonly holdMs?: number;
  /** From leaving power-down, with MCLK running, to the end of reset. */
  readonly resetMs: number;
  /** From the end of reset to the first I2C access. */
  readonly startMs: number;
}

/** Drives a sensor's MCLK, PWDN and RESET. The supplies are always on. */
export class SensorPower {
  readonly #os: Os;
  readonly #sequence: PowerSequence;
  #clockIsOn = false;

  constructor(os: Os, sequence: PowerSequence) {
    this.#os = os;
    this.#sequence = sequence;
  }

  /** Leaves the chip at its reset values, whatever state it was in. */
  async up(mclkHz = this.#sequence.mclkHz): Promise<void> {
    const os = this.#os;
    const { powerDownIsLow, holdMs = 0, resetMs, startMs } = this.#sequence;

    this.down();
    await sleepAtLeast(os, holdMs);

    if (mclkHz > 0) {
      throwIfFailed(os.rk_clk_set_rate(CLK_CIFOUT, mclkHz));
      throwIfFailed(os.rk_clk_enable(os.rk_get_clk_gate_from_id(CLK_CIFOUT_GATE)));
      this.#clockIsOn = true;
    }

    this.#drive(CAMERA_PWDN_PIN, powerDownIsLow ? PIN_HIGH : PIN_LOW);
    await sleepAtLeast(os, resetMs);

    this.#drive(CAMERA_RST_PIN, PIN_HIGH);
    await sleepAtLeast(os, startMs);
  }

  down(): void {
    const os = this.#os;
    this.#drive(CAMERA_PWDN_PIN, this.#sequence.powerDownIsLow ? PIN_LOW : PIN_HIGH);
    this.#drive(CAMERA_RST_PIN, PIN_LOW);

    if (this.#clockIsOn) os.rk_clk_disable(os.rk_get_clk_gate_from_id(CLK_CIFOUT_GATE));
    this.#clockIsOn = false;
  }

  #drive(pin: number, level: number): void {
    // The level goes first, so that the pin does not glitch as it becomes an output.
    this.#os.rk_pin_write(pin, level);
    this.#os.rk_pin_mode(pin, PIN_MODE_OUTPUT);
  }
}
