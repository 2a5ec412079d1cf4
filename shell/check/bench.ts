// What a case works with: a fresh board, and the means to say what it has found.

import type { Os } from '../../adapter/os.js';
import type { Diagnostic } from '../../bsp/board-events.js';
import type { Board } from '../../bsp/board/board.js';
import type { BoardOptions } from '../../bsp/board/options.js';
import type { Picture } from '../../bsp/scenes/scene.js';
import { errorsOf } from '../../kernel/failures.js';
import { isExpected } from '../../util/errors.js';
import type { Lab, Subject } from './case.js';
import type { Outcome, Problem } from './outcome.js';

const MAX_STEPS = 40;
const MAX_PROBLEMS = 20;
const MAX_CONSOLE = 4000;

/** Ends a case early. What it has found is recorded already. */
class CaseEnded extends Error {}

/** The first place in a source that a message names, as in `drv.c:120`. */
const placeIn = (message: string): string | undefined => /[^\s(]+\.[ch]:\d+/i.exec(message)?.[0];

export class Bench {
  readonly board: Board;
  readonly os: Os;
  readonly subject: Subject;

  /** All that the doctor has said, notes and excused ones too. */
  readonly diagnoses: Diagnostic[] = [];

  readonly #lab: Lab;
  readonly #problems: Problem[] = [];
  readonly #pictures: { caption: string; picture: Picture }[] = [];
  readonly #excuses: ((diagnosis: Diagnostic) => boolean)[] = [];
  readonly #steps: string[] = [];

  #stepsDropped = 0;
  #skipped: string | undefined;
  #console = '';

  private constructor(lab: Lab, board: Board) {
    this.board = board;
    this.os = board.os;
    this.subject = lab.subject;
    this.#lab = lab;

    board.on('log', (text) => (this.#console = (this.#console + text).slice(-MAX_CONSOLE)));
    board.on('diagnostic', (diagnosis) => this.#hear(diagnosis));
  }

  /**
   * Boots a board, probes its drivers, runs `body` and closes the board. A crash, a stall and an
   * error that the doctor diagnoses are failures. `result` is unset if `body` has not finished.
   */
  static async run<Result>(
    lab: Lab,
    body: (bench: Bench) => Promise<Result>,
    options?: BoardOptions,
  ): Promise<{ outcome: Outcome; result?: Result }> {
    const board = await lab.createBoard(options);
    const bench = new Bench(lab, board);
    let result: Result | undefined;

    const errors = await errorsOf(async () => {
      await board.boot();
      await board.probe();
      result = await body(bench);
    });

    for (const error of errors) bench.#noteError(error);
    for (const error of await errorsOf(() => board.close())) bench.#noteError(error);

    return { outcome: bench.#outcome, result };
  }

  /** Runs `body` on another board, as for a reference or to shrink a failure. This one stands still. */
  trial<Result>(
    body: (bench: Bench) => Promise<Result>,
    options?: BoardOptions,
  ): Promise<{ outcome: Outcome; result?: Result }> {
    return Bench.run(this.#lab, body, options);
  }

  /** Notes what the case has just done, so that a failure can tell what led to it. */
  step(text: string): void {
    this.#steps.push(text);

    // The set-up and the last calls say the most.
    if (this.#steps.length > MAX_STEPS) {
      this.#steps.splice(MAX_STEPS / 2, 1);
      this.#stepsDropped++;
    }
  }

  /** Adds to the last step, such as what a call has returned. */
  finishStep(text: string): void {
    this.#steps.push(`${this.#steps.pop() ?? ''}${text}`);
  }

  /** Fails the case, and ends it. Give a `cause` if other cases may word the same mistake otherwise. */
  fail(message: string, cause?: string): never {
    this.report('fail', message, cause);
    throw new CaseEnded();
  }

  /** Records a problem, and lets the case go on. */
  report(verdict: Problem['verdict'], message: string, cause = message): void {
    this.adopt({ verdict, message, cause, steps: this.#stepsSoFar });
  }

  /** Takes over a problem of a trial. */
  adopt(problem: Problem): void {
    const isKnown = this.#problems.some(
      ({ cause, verdict }) => cause === problem.cause && verdict === problem.verdict,
    );
    const hasRoom = this.#problems.length < MAX_PROBLEMS || !this.#hasFailed;

    if (!isKnown && hasRoom) this.#problems.push(problem);
  }

  skip(reason: string): never {
    this.#skipped = reason;
    throw new CaseEnded();
  }

  /** From now on, these diagnoses are the case's own doing, and not the driver's mistake. */
  excuse(which: readonly string[] | ((diagnosis: Diagnostic) => boolean)): void {
    this.#excuses.push(typeof which === 'function' ? which : ({ code }) => which.includes(code));
  }

  /** For the report's page. */
  show(caption: string, picture: Picture): void {
    this.#pictures.push({ caption, picture });
  }

  get #hasFailed(): boolean {
    return this.#problems.some(({ verdict }) => verdict === 'fail');
  }

  get #stepsSoFar(): string[] {
    const steps = [...this.#steps];

    if (this.#stepsDropped > 0) steps.splice(MAX_STEPS / 2, 0, `... ${this.#stepsDropped} more`);
    return steps;
  }

  get #outcome(): Outcome {
    return {
      problems: this.#problems,
      skipped: this.#skipped,
      pictures: this.#pictures,
      console: this.#console,
    };
  }

  #hear(diagnosis: Diagnostic): void {
    const { code, severity, message } = diagnosis;

    this.diagnoses.push(diagnosis);
    if (severity === 'note' || this.#excuses.some((excuses) => excuses(diagnosis))) return;

    const verdict = severity === 'warning' ? 'warn' : 'fail';
    this.report(verdict, `${code}: ${message}`, `${code} ${placeIn(message) ?? ''}`);
  }

  #noteError(error: Error): void {
    if (error instanceof CaseEnded) return;

    // Anything unexpected has come from a driver in TypeScript, whose stack says where.
    const { stack = error.message } = error;
    const message = isExpected(error) ? error.message : stack;

    this.report('fail', message, placeIn(message) ?? message);
  }
}
