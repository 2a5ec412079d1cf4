// Errors that have no caller, such as a handler's. They wait here until the main thread is told.

import { CamboardError, errorsOf } from '../util/errors.js';
import { counted } from '../util/text.js';

/** How many different errors are kept. Any more are only counted. */
const MAX_KEPT = 20;

interface Entry {
  readonly error: Error;
  times: number;
}

/** A stretch of the main thread's work, such as a command, that reports all errors at its end. */
interface Task {
  readonly thrown: Error[];
  /** While set, errors wait for the end, so that they cannot break off the task's cleanup. */
  isCleaningUp: boolean;
}

export interface CollectOptions {
  readonly isCleaningUp?: boolean;
}

export class Failures {
  readonly #waiting: Entry[] = [];
  readonly #fromElsewhere = new WeakSet<Error>();
  #notKept = 0;
  #task: Task | undefined;

  /** Whether there is an error to throw in the main thread now. */
  get isDue(): boolean {
    return (this.#waiting.length > 0 || this.#notKept > 0) && !this.#task?.isCleaningUp;
  }

  add(error: Error): void {
    const same = this.#waiting.find((entry) => entry.error.message === error.message);

    if (same) same.times++;
    else if (this.#waiting.length < MAX_KEPT) this.#waiting.push({ error, times: 1 });
    else this.#notKept++;

    this.#fromElsewhere.add(error);
  }

  /** Whether `error` says nothing about the code in which it was thrown. */
  isFromElsewhere(error: Error): boolean {
    return this.#fromElsewhere.has(error);
  }

  /** Removes the oldest error. */
  take(): Error | undefined {
    const entry = this.#waiting.shift();
    if (!entry) return this.#takeCount();

    // The error keeps its class and its stack. `Reflect.set` leaves a read-only message alone.
    const { error, times } = entry;
    if (times > 1) Reflect.set(error, 'message', `${error.message}\n  (${times} times)`);
    return error;
  }

  /** `error` is being thrown in the main thread, where a `finally` may yet replace it. */
  noteThrown(error: Error): void {
    if (!this.#task) return;

    if (this.#task.thrown.length < MAX_KEPT) this.#task.thrown.push(error);
    this.#task.isCleaningUp = true;
  }

  /**
   * Runs `body` for the main thread, and resolves to all that went wrong meanwhile, oldest first.
   * Only the first error is thrown in `body`, or none if it `isCleaningUp` from the start.
   */
  async collect(
    body: () => unknown,
    { isCleaningUp = false }: CollectOptions = {},
  ): Promise<Error[]> {
    const outer = this.#task;
    const task: Task = { thrown: [], isCleaningUp };

    this.#task = task;
    const [own] = await errorsOf(body);
    this.#task = outer;

    const errors = task.thrown;
    for (let error = this.take(); error; error = this.take()) errors.push(error);
    if (!own) return errors;

    // On its way out of `body`, an error may have been wrapped in one that says more.
    const wrapped = errors.findIndex((error) => error === own || error === own.cause);
    return wrapped < 0 ? [...errors, own] : errors.with(wrapped, own);
  }

  #takeCount(): Error | undefined {
    const count = this.#notKept;
    if (count === 0) return undefined;

    const error = new CamboardError(`and ${counted(count, 'more error')}`);
    this.#notKept = 0;
    this.#fromElsewhere.add(error);
    return error;
  }
}
