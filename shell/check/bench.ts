// What a case works with: a fresh board, and the means to say what it has found.

import type { Os } from '../../adapter/os.js';
import type { Diagnostic } from '../../bsp/board-events.js';
import type { Board } from '../../bsp/board/board.js';
import type { BoardOptions } from '../../bsp/board/options.js';
import type { MemoryFiles } from '../../bsp/files/memory-files.js';
import type { Picture } from '../../bsp/scenes/scene.js';
import { CError } from '../../c/bridge/errors.js';
import { isOurFile } from '../../kernel/backtrace.js';
import { type Alarm, MILLISECOND, SECOND } from '../../kernel/clock.js';
import { KernelError, StallError } from '../../kernel/errors.js';
import { CamboardError, SeveralErrors, errorsOf, isExpected } from '../../util/errors.js';
import { DeviceError } from '../capture/device-client.js';
import { shrink } from '../pictures/grid.js';
import type { Lab, Subject } from './case.js';
import { isNeverExcused, verdictOn } from './diagnoses.js';
import type { Problem, Run } from './outcome.js';
import { scratchFilesOver } from './scratch-files.js';
import { Steps } from './steps.js';

const MAX_PROBLEMS = 10;
const MAX_CONSOLE = 4000;
const SHOWN_WIDTH = 200;

/** Ends a case early. What it has found is recorded already. */
class CaseEnded extends Error {}

/** A call has not returned in the time that it was given. */
class Hang extends CamboardError {}

/** Whether it is more than a call's report that it has failed. */
export function isCrash(error: unknown): boolean {
  if (error instanceof SeveralErrors) return error.errors.some(isCrash);
  return (
    !isExpected(error) ||
    [CError, KernelError, StallError, Hang].some((kind) => error instanceof kind)
  );
}

/** What a case is doing to the driver. Failures meanwhile are put down to it. */
export interface Provocation {
  readonly text: string;
  /** Is the cause of every failure meanwhile. */
  readonly cause?: string;
  /** Failures are of one cause only if this is the same too. */
  readonly scope?: string;
}

export interface Setup {
  /** In place of the user's. */
  readonly board?: BoardOptions;
  /** A device that gets camboard's driver even if the user has one, as it is not under test here. */
  readonly builtIn?: string;
  /** Default: true. */
  readonly probes?: boolean;
  /** As `Bench.expectsTrouble`, from the boot on. */
  readonly expectsTrouble?: boolean;
}

/** The first place in a user's source that a message names, as in `drv.c:120`. */
function placeIn(message: string): string | undefined {
  return message.match(/[^\s(]+\.[ch]:\d+/gi)?.find((place) => !isOurFile(place));
}

export class Bench {
  readonly board: Board;
  readonly os: Os;
  readonly subject: Subject;
  readonly files: MemoryFiles;
  readonly steps = new Steps();

  /** All that the doctor has said, notes and excused ones too. */
  readonly diagnoses: Diagnostic[] = [];

  /** While a fault is injected, it explains most of what the doctor says. */
  expectsTrouble = false;

  /** How long a call may take, in virtual seconds. */
  timeLimitS = 30;

  provocation: Provocation | undefined;

  readonly #problems: Problem[] = [];
  readonly #pictures: { caption: string; picture: Picture }[] = [];

  #skipped: string | undefined;
  #console = '';

  private constructor(lab: Lab, board: Board) {
    this.board = board;
    this.os = board.os;
    this.subject = lab.subject;
    this.files = scratchFilesOver(board.files);

    board.files = this.files;
    board.on('log', (text) => (this.#console = (this.#console + text).slice(-MAX_CONSOLE)));
    board.on('diagnostic', (diagnosis) => this.#hear(diagnosis));
    if (board.races) board.races.onHold = (hold) => this.steps.addHold(hold);
  }

  /** Boots a board, runs `body` and closes the board. A crash, a stall and a diagnosis are failures. */
  static async run<Result>(
    lab: Lab,
    { board: options = {}, builtIn, probes = true, expectsTrouble = false }: Setup,
    body: (bench: Bench) => Promise<Result>,
  ): Promise<Run<Result>> {
    const board = await lab.createBoard(options);
    const bench = new Bench(lab, board);
    let result: Result | undefined;

    bench.expectsTrouble = expectsTrouble;
    if (builtIn) board.firmware?.withhold(builtIn);

    const errors = await errorsOf(async () => {
      await bench.within('the boot', () => board.boot());
      await lab.setUp(board);
      if (probes) await bench.within('the probe', () => board.probe());
      result = await body(bench);
    });

    for (const error of errors) bench.noteError(error);
    for (const error of await errorsOf(() => board.close())) bench.noteError(error);

    return {
      problems: bench.#problems,
      skipped: bench.#skipped,
      pictures: bench.#pictures,
      console: bench.#console,
      result,
    };
  }

  get hasFailed(): boolean {
    return this.#problems.some(({ verdict }) => verdict === 'fail');
  }

  /** Throws a `Hang` in `call` if it takes too long. Time for which a seed holds threads up is free. */
  async within<Result>(what: string, call: () => Promise<Result>): Promise<Result> {
    const { clock, scheduler } = this.board.kernel;
    const thread = scheduler.caller(what);
    const ownTime = (): number => clock.now - (this.board.races?.heldNs ?? 0);
    const deadline = ownTime() + this.timeLimitS * SECOND;
    let alarm: Alarm;

    const check = (): void => {
      if (ownTime() < deadline) alarm = clock.after(deadline - ownTime(), check);
      else scheduler.fail(thread, this.#hang(what, thread.wait?.awaited.description));
    };

    alarm = clock.after(this.timeLimitS * SECOND, check);
    try {
      return await call();
    } finally {
      clock.cancel(alarm);
    }
  }

  async sleep(ms: number): Promise<void> {
    this.steps.add(`${Math.round(ms)} ms pass`);
    await this.board.kernel.sleepNs(Math.round(ms * MILLISECOND));
  }

  /** Failures from now on are put down to the fault, and with a `cause` are all reported as one. */
  inject(fault: string, cause?: string): void {
    this.expectsTrouble = true;
    this.provocation = { text: `The fault ${fault} had been injected.`, cause };
    this.steps.add(`the fault ${fault} is injected`);
    this.board.faults.inject(fault);
  }

  /** Fails the case, and ends it. Give a `cause` if other cases may word the same mistake otherwise. */
  fail(message: string, cause?: string): never {
    this.report('fail', message, cause);
    this.end();
  }

  /** Records a problem, and lets the case go on. */
  report(verdict: Problem['verdict'], message: string, cause = message): void {
    const provocation = verdict === 'fail' ? this.provocation : undefined;
    const problem = {
      verdict,
      message: provocation ? `${message}\n  ${provocation.text}` : message,
      cause: provocation?.cause ?? `${provocation?.scope ?? ''}${cause}`,
      steps: this.steps.list(),
    };

    const isKnown = this.#problems.some(
      (each) => each.cause === problem.cause && each.verdict === verdict,
    );
    const hasRoom = this.#problems.length < MAX_PROBLEMS || !this.hasFailed;

    if (!isKnown && hasRoom) this.#problems.push(problem);
  }

  skip(reason: string): never {
    this.#skipped = reason;
    this.end();
  }

  end(): never {
    throw new CaseEnded();
  }

  /** For the report's page. */
  show(caption: string, picture: Picture): void {
    this.#pictures.push({ caption, picture: shrink(picture, SHOWN_WIDTH) });
  }

  noteError(error: Error): void {
    // A call that fails after a diagnosis only repeats it.
    if (error instanceof CaseEnded || (error instanceof DeviceError && this.hasFailed)) return;

    // Anything unexpected has come from a driver in TypeScript, whose stack says where.
    const { stack = error.message } = error;
    const message = isExpected(error) ? error.message : stack.split('\n', 4).join('\n');

    this.report('fail', message, placeIn(message) ?? message);
  }

  #hang(what: string, awaited: string | undefined): Hang {
    const waiting = awaited ? `, and waits for ${awaited}` : '';

    return new Hang(
      `${what} has not returned after ${this.timeLimitS} virtual seconds${waiting}. ` +
        'Give the wait or the retries a limit, and return an error',
    );
  }

  #hear(diagnosis: Diagnostic): void {
    const { code, message } = diagnosis;
    const verdict = verdictOn(diagnosis);

    this.diagnoses.push(diagnosis);

    // A stall is also thrown, with the line that waits.
    if (!verdict || code === 'stall' || (this.expectsTrouble && !isNeverExcused(diagnosis))) return;

    const place = code === 'damaged-frame-delivered' ? '' : placeIn(message);
    this.report(verdict, `${code}: ${message}`, `${code} ${place ?? ''}`);
  }
}
