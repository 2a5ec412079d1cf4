import type { Command, CommandContext } from './command.js';

export interface Invocation {
  readonly command: Command;
  readonly args: string[];
}

/** What differs between msh and the RKOS shell. An instance belongs to one shell. */
export interface Dialect {
  readonly banner: string;
  readonly commands: readonly Command[];
  readonly hasQuotes: boolean;
  readonly pathSeparator: string;

  /** Printed after the cause, when a command fails. */
  readonly failureLine: string | undefined;

  prompt(context: CommandContext): string;
  resolve(context: CommandContext, path: string): string | Promise<string>;

  /** Finds what a line's words ask for, or throws. */
  parse(context: CommandContext, name: string, args: string[]): Invocation | Promise<Invocation>;
}
