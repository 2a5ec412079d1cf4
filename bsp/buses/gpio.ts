import { KernelError } from '../../kernel/errors.js';
import { SignalBank } from './signal.js';

/** Two banks of 32. */
export const PIN_COUNT = 64;

/** The SoC's pins. One that is not an output reads low, unless it is driven from outside. */
export class Gpio {
  readonly pins = new SignalBank();

  readonly #outputs = new Set<number>();
  readonly #latchedHigh = new Set<number>();
  readonly #drivenHigh = new Set<number>();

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

  /** What a button or another chip does to the pin. An output takes no notice. */
  driveFromOutside(pin: number, high: boolean): void {
    checkPin(pin);

    if (high) this.#drivenHigh.add(pin);
    else this.#drivenHigh.delete(pin);
    this.#drive(pin);
  }

  read(pin: number): boolean {
    checkPin(pin);
    return this.pins.at(pin).value;
  }

  #drive(pin: number): void {
    const highPins = this.#outputs.has(pin) ? this.#latchedHigh : this.#drivenHigh;
    this.pins.at(pin).set(highPins.has(pin));
  }
}

function checkPin(pin: number): void {
  if (Number.isInteger(pin) && pin >= 0 && pin < PIN_COUNT) return;
  throw new KernelError(`there is no pin ${pin}: pins run from 0 to ${PIN_COUNT - 1}`);
}
