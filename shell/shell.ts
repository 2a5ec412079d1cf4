import type { Board } from '../bsp/board/board.js';
import { CamboardError, OptionError, isExpected, throwIfAny } from '../util/errors.js';
import { DeviceError } from './capture/device-client.js';
import { AlreadyReported, Interrupted, usageOf } from './command.js';
import { expect } from './commands/expect.js';
import { printHelp } from './commands/help.js';
import { type Completion, complete } from './completion.js';
import { type ContextOptions, ShellContext } from './context.js';
import type { Dialect, Invocation } from './dialect.js';
import { createMsh } from './msh.js';
import { createRkosShell } from './rkos-shell.js';
import { LineTooLong, splitWords } from './split-words.js';
import { describeError } from './suggestions.js';
import { readLines, splitLines } from './text-files.js';
import { Turns } from './turns.js';

/** How deep scripts may call scripts. The limit stops a script that calls itself. */
const MAX_SCRIPT_DEPTH = 16;

/** `expect` sees this much of the end of a command's output. */
const MAX_KEPT_OUTPUT = 1 << 20;

export interface ExecResult {
  /** 0 if every command succeeded, else 1. */
  status: number;
  /** All that the console printed meanwhile. */
  output: string;
}

interface ParsedLine extends Invocation {
  /** As they were typed. */
  readonly words: readonly string[];
}

/** The board's shell: msh on RT-Thread, and the RKOS shell on RKOS. */
export class Shell {
  readonly #board: Board;
  readonly #dialect: Dialect;
  readonly #context: ShellContext;

  readonly #turns: Turns;
  readonly #onError: ContextOptions['onError'];
  #scriptDepth = 0;

  /** @internal Use `createShell`. */
  constructor(board: Board, options: ContextOptions = {}) {
    this.#board = board;
    this.#onError = options.onError;
    this.#turns = new Turns(board.kernel);
    this.#dialect =
      board.osName === 'rkos'
        ? createRkosShell(board.firmware)
        : createMsh((path) => this.#runBoardScript(path), board.firmware);
    this.#context = new ShellContext(board, this.#dialect, options);
  }

  get banner(): string {
    return this.#dialect.banner;
  }

  get prompt(): string {
    return this.#dialect.prompt(this.#context);
  }

  /** Whether the last lines ended with `exit`. */
  get exited(): boolean {
    return this.#context.exited;
  }

  /** Runs a line, or several up to the first that fails. */
  exec(text: string): Promise<ExecResult> {
    if (typeof text !== 'string') throw new OptionError('the line', 'a string', text);
    return this.#runCollectingOutput(
      async () => (await this.runLines(splitLines(text))) === undefined,
    );
  }

  /** Ends a script: a preview that is still running gets its `--stream-count` frames, and stops. */
  finish(): Promise<ExecResult> {
    return this.#runCollectingOutput(() => this.finishJobs());
  }

  /** Ctrl-C: ends the running command and any preview. A host callback may call it. */
  interrupt(): void {
    this.#context.interrupt();
    this.#board.firmware?.interrupt();
  }

  complete(line: string): Promise<Completion> {
    return complete(this.#context, line, this.#dialect.pathSeparator);
  }

  /**
   * @internal Waits at the prompt. An error meanwhile, such as a broken scene, is printed and the
   * wait goes on.
   */
  async idle<Line>(line: Promise<Line>): Promise<Line> {
    for (;;) {
      try {
        return await this.#board.idle(line);
      } catch (error) {
        if (!isExpected(error)) throw error;

        this.#board.flushConsole();
        this.#context.print(error.message);
        this.#context.interrupt();
      }
    }
  }

  /**
   * @internal Resolves to the number of the line that has stopped them, if one has. With
   * `onFailure`, only Ctrl-C stops them.
   */
  async runLines(
    lines: Iterable<string> | AsyncIterable<string>,
    onFailure?: (lineNumber: number) => void,
  ): Promise<number | undefined> {
    const context = this.#context;
    let number = 0;

    if (this.#scriptDepth === 0) {
      context.interrupted = false;
      context.exited = false;
    }

    for await (const line of lines) {
      number++;

      if (!(await this.#runAndKeepOutput(line))) {
        if (!onFailure || context.interrupted) return number;
        onFailure(number);
      }
      if (context.exited) break;
    }
    return undefined;
  }

  /** @internal Resolves to whether they all succeeded. */
  async finishJobs(): Promise<boolean> {
    let succeeded = true;

    for (const job of this.#context.jobs) {
      if (!(await this.#tryAndReport(() => job.finish()))) succeeded = false;
    }
    return succeeded;
  }

  #runCollectingOutput(body: () => Promise<boolean>): Promise<ExecResult> {
    const board = this.#board;
    let output = '';

    const collect = (text: string): void => {
      output += text;
    };

    const run = async (): Promise<ExecResult> => {
      board.on('log', collect);
      const succeeded = await body();
      return { status: succeeded ? 0 : 1, output };
    };

    return this.#turns.take(run, () => {
      board.off('log', collect);
      this.#scriptDepth = 0;
    });
  }

  /** Resolves to whether the line has succeeded. What it prints, an error too, is for `expect`. */
  async #runAndKeepOutput(line: string): Promise<boolean> {
    let output = '';
    let isKept = true;

    const collect = (text: string): void => {
      output += text;
      if (output.length > 2 * MAX_KEPT_OUTPUT) output = output.slice(-MAX_KEPT_OUTPUT);
    };

    this.#board.on('log', collect);
    try {
      return await this.#tryAndReport(async () => {
        const invocation = await this.#parse(line);

        isKept = invocation !== undefined && invocation.command !== expect;
        if (invocation) await this.#run(invocation);
      });
    } finally {
      this.#board.off('log', collect);
      if (isKept) this.#context.lastOutput = output;
    }
  }

  /** Prints all that has failed while `body` ran. Resolves to whether nothing has. */
  async #tryAndReport(body: () => Promise<void>): Promise<boolean> {
    const errors = await this.#board.kernel.collectErrors(body);

    this.#board.flushConsole();
    if (errors.length === 0) return true;

    for (const error of errors) this.#onError?.(error);
    for (const error of errors.filter(isExpected)) this.#report(error);
    throwIfAny(errors.filter((error) => !isExpected(error)));

    const { failureLine } = this.#dialect;
    if (failureLine) this.#context.print(failureLine);
    return false;
  }

  #report(error: Error): void {
    const isOnConsole =
      error instanceof AlreadyReported || (error instanceof DeviceError && error.isOnConsole);

    if (error instanceof LineTooLong) {
      this.#board.os.rk_diagnose({
        code: 'line-too-long',
        cause: error.message,
        fix: 'None of it was run: split it up',
      });
    } else if (!isOnConsole) {
      this.#context.print(describeError(error));
    }
  }

  /** Undefined for a line with no command. */
  async #parse(line: string): Promise<ParsedLine | undefined> {
    const context = this.#context;
    const { scheduler } = this.#board.kernel;

    // An empty kernel call, so that other threads can run, and Ctrl-C can arrive, between lines.
    await scheduler.call('the shell', () => {});
    if (context.interrupted) throw new Interrupted();

    const [name, ...words] = splitWords(line, { quotes: this.#dialect.hasQuotes });
    if (name === undefined) return undefined;

    return { ...(await this.#dialect.parse(context, name, words)), words: [name, ...words] };
  }

  async #run({ command, args, words }: ParsedLine): Promise<void> {
    const context = this.#context;
    const { scheduler } = this.#board.kernel;
    if (args.at(-1) === '--help' && !command.hasOwnHelp) return printHelp(context, command);

    const [min, max] = command.arity ?? [0, 0];
    if (args.length < min || args.length > max) throw new CamboardError(usageOf(command));

    await this.#recordCommand(words, () => command.run(context, args));

    // A higher thread that the command has woken runs now, so that its failure is not the next one's.
    if (scheduler.isSwitchDue) await scheduler.call('the shell', () => {});
  }

  /** Lets the doctor name the command as the writer of any register that `run` writes. */
  async #recordCommand(words: readonly string[], run: () => unknown): Promise<void> {
    const thread = this.#board.kernel.scheduler.current;
    const outer = thread?.command;

    if (thread) thread.command = words;
    try {
      await run();
    } finally {
      if (thread) thread.command = outer;
    }
  }

  async #runBoardScript(path: string): Promise<void> {
    if (this.#scriptDepth === MAX_SCRIPT_DEPTH) {
      throw new CamboardError(`${path}: scripts are nested more than ${MAX_SCRIPT_DEPTH} deep`);
    }

    this.#scriptDepth++;
    try {
      const failedLine = await this.runLines(readLines(this.#board.files.read(path)));
      if (failedLine !== undefined) throw new AlreadyReported();
    } finally {
      this.#scriptDepth--;
    }
  }
}

export function createShell(board: Board): Shell {
  return new Shell(board);
}
