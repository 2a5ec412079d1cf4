/** A wire: a pin, a supply, a clock or a reset. Chips watch it, and the board drives it. */
export class Signal<Value> {
  /** Whether it has ever had another value. */
  hasChanged = false;

  #value: Value;
  readonly #listeners = new Set<() => void>();

  constructor(value: Value) {
    this.#value = value;
  }

  get value(): Value {
    return this.#value;
  }

  set(value: Value): void {
    if (value === this.#value) return;

    this.#value = value;
    this.hasChanged = true;
    for (const listener of this.#listeners) listener();
  }

  /** Returns a function that removes the listener. */
  onChange(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }
}

/** Numbered wires that are low until they are driven. */
export class SignalBank {
  readonly #signals = new Map<number, Signal<boolean>>();

  at(id: number): Signal<boolean> {
    const signal = this.#signals.get(id) ?? new Signal(false);
    this.#signals.set(id, signal);
    return signal;
  }
}
