import { KernelError } from '../../kernel/errors.js';
import { SignalBank } from './signal.js';

/** Two banks of 32. */
const PIN_COUNT = 64;

/** The SoC's pins. One that is not an output reads low. */
export class Gpio {
  readonly pins = new SignalBank();

  readonly #outputs = new Set<number>();
  readonly #latchedHigh = new Set<number>();

  setOutput(pin: number, isOutput: boolean): void {
    this.#update(this.#outputs, pin, isOutput);
  }

  write(pin: number, high: boolean): void {
    this.#update(this.#latchedHigh, pin, high);
  }

  read(pin: number): boolean {
    return this.pins.at(checked(pin)).value;
  }

  #update(members: Set<number>, pin: number, isMember: boolean): void {
    if (isMember) members.add(checked(pin));
    else members.delete(checked(pin));

    this.pins.at(pin).set(this.#outputs.has(pin) && this.#latchedHigh.has(pin));
  }
}

function checked(pin: number): number {
  if (Number.isInteger(pin) && pin >= 0 && pin < PIN_COUNT) return pin;
  throw new KernelError(`there is no pin ${pin}: pins run from 0 to ${PIN_COUNT - 1}`);
}
