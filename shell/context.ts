import type { Board } from '../bsp/board/board.js';
import { FileError } from '../bsp/files/errors.js';
import type { FileCreator } from '../bsp/files/file-system.js';
import { WaitQueue } from '../kernel/wait-queue.js';
import type { Frame } from './capture/frame.js';
import {
  type CameraClaim,
  type Command,
  type CommandContext,
  Interrupted,
  type Job,
} from './command.js';
import type { Dialect } from './dialect.js';

export interface ContextOptions {
  interactive?: boolean;
  stdout?: FileCreator;
  takeCamera?: (claim: CameraClaim) => Promise<void>;
  showFrame?: (frame: Frame) => void;
  sceneChanged?: (name: string) => void;
  /** Hears each error that a command ends with, before it is printed. */
  onError?: (error: Error) => void;
}

/** The state that a shell's commands share. */
export class ShellContext implements CommandContext {
  readonly board: Board;
  readonly jobs = new Set<Job>();
  readonly interactive: boolean;
  readonly stdout: FileCreator | undefined;
  readonly takeCamera: (claim: CameraClaim) => Promise<void>;
  readonly showFrame: (frame: Frame) => void;
  readonly sceneChanged: (name: string) => void;

  cwd = '/';
  lastOutput = '';
  interrupted = false;
  exited = false;

  readonly #dialect: Dialect;
  readonly #sleepers: WaitQueue;

  constructor(board: Board, dialect: Dialect, options: ContextOptions) {
    this.board = board;
    this.interactive = options.interactive ?? false;
    this.stdout = options.stdout;
    this.takeCamera = options.takeCamera ?? (() => Promise.resolve());
    this.showFrame = options.showFrame ?? (() => {});
    this.sceneChanged = options.sceneChanged ?? (() => {});
    this.#dialect = dialect;
    this.#sleepers = new WaitQueue(board.kernel, { description: 'a delay' });
  }

  get commands(): readonly Command[] {
    return this.#dialect.commands;
  }

  write(text: string): void {
    this.board.emit('log', text);
  }

  print(line: string): void {
    this.write(`${line}\n`);
  }

  async resolve(typed: string): Promise<string> {
    const path = await this.#dialect.resolve(this, typed);
    const [, topFolder] = /^(\/[^/]+)\//.exec(path) ?? [];

    // It is probably a path of the host's.
    if (typed.startsWith('/') && topFolder && !(await this.board.files.stat(topFolder))) {
      throw new FileError(
        typed,
        "no such file or directory. Here / is the board's folder, and not the host's root: --dir chooses that folder",
      );
    }
    return path;
  }

  async sleep(ticks: number): Promise<void> {
    const { kernel } = this.board;

    await kernel.scheduler.call('sleep', (caller) => {
      if (this.interrupted) return undefined;
      return this.#sleepers.wait(caller, kernel.deadline(Math.max(1, ticks)));
    });
    if (this.interrupted) throw new Interrupted();
  }

  exit(): void {
    this.exited = true;
  }

  /** Only sets flags and wakes threads, so the host may call it. */
  interrupt(): void {
    this.interrupted = true;
    this.#sleepers.wakeAll('aborted');
    for (const job of this.jobs) job.interrupt();
  }
}
