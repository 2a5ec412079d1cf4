import type { Board } from '../bsp/board/board.js';
import type { FileCreator } from '../bsp/files/file-system.js';
import { CamboardError } from '../util/errors.js';
import type { Frame } from './capture/frame.js';

/** Something that a command has left running, such as a preview. */
export interface Job {
  /** Asks it to stop soon. Safe to call from the host. */
  interrupt(): void;
  /** Waits until it has done its work, then stops it. Rejects if it failed. */
  finish(): Promise<void>;
}

/**
 * What a command that needs the camera does to the workbench's live view:
 * - `borrow` pauses it until the command line ends.
 * - `stop` turns it off, if it is running.
 * - `keep` turns it off, even if it is only paused or has failed.
 */
export type CameraClaim = 'borrow' | 'stop' | 'keep';

/** What a command can use of the shell that runs it. */
export interface CommandContext {
  readonly board: Board;
  readonly jobs: Set<Job>;
  readonly commands: readonly Command[];

  /** Whether a person is at a terminal, and would not want a line for every frame. */
  readonly interactive: boolean;
  /** Where frames for `-` go. Unset if standard output is in use as the console. */
  readonly stdout: FileCreator | undefined;

  /** The working directory, as a path on the board. */
  cwd: string;

  /** Prints text as it is: the shell's own output has no log prefix. */
  write(text: string): void;
  print(line: string): void;

  /** Turns a path as typed on this system into a path on the board. */
  resolve(path: string): Promise<string>;

  /** What the command before this one has printed. */
  readonly lastOutput: string;

  /** Whether Ctrl-C was pressed during this command. */
  readonly interrupted: boolean;
  /** Sleeps, unless Ctrl-C cuts it short. */
  sleep(ticks: number): Promise<void>;

  /** Makes the workbench's live view, if there is one, give up the camera. */
  takeCamera(claim: CameraClaim): Promise<void>;
  /** Shows a captured frame on the workbench. The frame's data is valid only during the call. */
  showFrame(frame: Frame): void;
  /** Tells the workbench that a command has changed the scene. */
  sceneChanged(name: string): void;

  exit(): void;
}

/** A command fails by throwing a `CamboardError`, whose message the shell prints. */
export interface Command {
  readonly name: string;
  readonly summary: string;
  /** The arguments, as shown after the name. Unset if it takes none. */
  readonly usage?: string;
  /** The least and the most arguments. Default: none. */
  readonly arity?: readonly [min: number, max: number];
  /** More lines for `help <command>`. */
  readonly details?: readonly string[];
  /** For a command of the user's C, which gets `--help` like any other argument. */
  readonly hasOwnHelp?: boolean;

  /** What Tab offers, perhaps by the words that have been typed. Default: paths. */
  readonly completions?:
    readonly string[] | ((context: CommandContext, words: readonly string[]) => readonly string[]);

  run(context: CommandContext, args: string[]): void | Promise<void>;
}

/** A failure whose cause has been printed. */
export class AlreadyReported extends CamboardError {}

export class Interrupted extends CamboardError {
  constructor() {
    super('interrupted');
  }
}

export function usageOf({ name, usage }: Command): string {
  return `Usage: ${name}${usage ? ` ${usage}` : ''}`;
}
