import { MICROSECOND } from '../../kernel/clock.js';

/**
 * sigrok makes a sample of every step of a file's time scale. At 1 ns it would take minutes for each
 * second, and a microsecond still gives ten samples to each I2C clock.
 */
const STEP_NS = MICROSECOND;

interface Change {
  readonly step: number;
  readonly text: string;
}

/** A Value Change Dump of one-bit wires. Changes may come late, and are put in order. */
export class VcdWriter<Wire extends string> {
  readonly #write: (text: string) => void;
  readonly #wires = new Map<Wire, { id: string; level: boolean; step: number }>();

  #pending: Change[] = [];
  #writtenStep = 0;

  constructor(write: (text: string) => void, levels: Readonly<Record<Wire, boolean>>) {
    const entries = Object.entries(levels) as [Wire, boolean][];
    entries.forEach(([name, level], index) =>
      this.#wires.set(name, { id: String.fromCharCode(97 + index), level, step: 0 }),
    );

    const wires = [...this.#wires];
    const lines = [
      '$version camboard $end',
      '$timescale 1 us $end',
      '$scope module board $end',
      ...wires.map(([name, { id }]) => `$var wire 1 ${id} ${name} $end`),
      '$upscope $end',
      '$enddefinitions $end',
      '#0',
      ...wires.map(([, { id, level }]) => `${Number(level)}${id}`),
    ];

    this.#write = write;
    write(`${lines.join('\n')}\n`);
  }

  get backlog(): number {
    return this.#pending.length;
  }

  /** Each wire's changes must come in order. A pulse shorter than a step is stretched to one. */
  set(name: Wire, time: number, level: boolean): void {
    const wire = this.#wires.get(name);
    if (!wire || wire.level === level) return;

    wire.level = level;
    wire.step = Math.max(Math.round(time / STEP_NS), wire.step + 1, this.#writtenStep);
    this.#pending.push({ step: wire.step, text: `${Number(level)}${wire.id}\n` });
  }

  /** Writes the changes before `time`. After this, `set` must not be given an earlier time. */
  flush(time: number): void {
    const isDue = ({ step }: Change): boolean => step < time / STEP_NS;
    const due = this.#pending.filter(isDue).sort((a, b) => a.step - b.step);
    this.#pending = this.#pending.filter((change) => !isDue(change));

    for (const { step, text } of due) {
      this.#write(step > this.#writtenStep ? `#${step}\n${text}` : text);
      this.#writtenStep = step;
    }
  }

  /** A decoder sees the last change only if some time follows it. */
  end(time: number): void {
    this.flush(Infinity);
    this.#write(`#${Math.max(Math.round(time / STEP_NS), this.#writtenStep + 10)}\n`);
  }
}
