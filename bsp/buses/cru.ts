import { CLK_CIFOUT, CLK_CIFOUT_GATE } from '../../adapter/soc.js';
import { Signal, SignalBank } from './signal.js';

const MCLK_AT_BOOT_HZ = 24_000_000;

/**
 * The clock and reset unit, modelled at the level of the HAL's calls, with no registers. At boot
 * every gate is closed.
 */
export class Cru {
  /** True while the gate is open, and so the clock runs. */
  readonly gates = new SignalBank();

  /** True while the block is held in reset. */
  readonly resets = new SignalBank();

  /** What the sensor gets, in Hz: 0 while the gate is closed. */
  readonly mclk = new Signal(0);

  #mclkRate = MCLK_AT_BOOT_HZ;

  setGate(id: number, open: boolean): void {
    this.gates.at(id).set(open);
    this.#driveMclk();
  }

  setReset(id: number, asserted: boolean): void {
    this.resets.at(id).set(asserted);
  }

  getRate(clock: number): number {
    return clock === CLK_CIFOUT ? this.#mclkRate : 0;
  }

  setRate(clock: number, hz: number): boolean {
    if (clock !== CLK_CIFOUT) return false;

    this.#mclkRate = hz;
    this.#driveMclk();
    return true;
  }

  #driveMclk(): void {
    this.mclk.set(this.gates.at(CLK_CIFOUT_GATE).value ? this.#mclkRate : 0);
  }
}
