import { type Backtrace, describeBacktrace } from '../../../kernel/backtrace.js';
import type { Kernel } from '../../../kernel/kernel.js';
import { printable } from '../../../util/text.js';

/** The shell commands that write a register and do nothing else. */
const REGISTER_COMMANDS = ['i2cset', 'i2ctransfer', 'i2cload', 'devmem'];

/** Who has written a register, or reset a chip. */
export interface Writer extends Backtrace {
  /** The words of the shell command that the thread was running. */
  readonly command?: readonly string[];
}

export function currentWriter(kernel: Kernel): Writer {
  const { context, sites } = kernel.backtrace();
  const command = kernel.callingThread?.command;
  return { context, sites, command };
}

export function isByHand({ command }: Writer): boolean {
  return REGISTER_COMMANDS.includes(command?.[0] ?? '');
}

/** Completes "written ...": `in probe at a.c:3`, `by "i2cset 0 0x3c 3 1"` or `by thread main`. */
export function describeWriter(writer: Writer): string {
  const { sites, command } = writer;
  if (sites.length > 0 || !command) return describeBacktrace(writer);

  return isByHand(writer)
    ? `by "${printable(command.join(' '))}"`
    : `during "${printable(command.slice(0, 2).join(' '))}"`;
}
