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
    checkPin(pin);

    if (isOutput) this.#outputs.add(pin);
    else this.#outputs.delete(pin);
    this.#drive(pin);
  }

  write(pin: number, high: boolean): void {
    checkPin(pin);

    if (high) this.#latchedHigh.add(pin);
    else this.#latchedHigh.delete(pin);
    this.#drive(pin);
  }

  read(pin: number): boolean {
    checkPin(pin);
    return this.pins.at(pin).value;
  }

  #drive(pin: number): void {
    this.pins.at(pin).set(this.#outputs.has(pin) && this.#latchedHigh.has(pin));
  }
}

function checkPin(pin: number): void {
  if (Number.isInteger(pin) && pin >= 0 && pin < PIN_COUNT) return;
  throw new KernelError(`there is no pin ${pin}: pins run from 0 to ${PIN_COUNT - 1}`);
}
