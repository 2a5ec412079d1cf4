import type { Command } from '../../../adapter/command.js';
import type { DeviceFile } from '../../capture/device-file.js';
import type { CommandContext } from '../../command.js';

/** What one option of `v4l2-ctl` does, given its value. */
export type Action = (context: CommandContext, video: DeviceFile, value: string) => Promise<void>;

/** A heading, and under it names and values in two columns. */
export function printFields(
  context: CommandContext,
  heading: string,
  fields: Readonly<Record<string, string | number>>,
): void {
  const width = Math.max(...Object.keys(fields).map((name) => name.length));

  context.print(`${heading}:`);
  for (const [name, value] of Object.entries(fields)) {
    context.print(`\t${name.padEnd(width)} : ${value}`);
  }
}

/** Names and values in two columns, as the real tool lists inputs and standards. */
export function printRows(
  context: CommandContext,
  rows: Readonly<Record<string, string | number>>,
): void {
  for (const [name, value] of Object.entries(rows)) context.print(`\t${name.padEnd(12)}: ${value}`);
}

/** Asks with index 0, 1, 2... until the driver has no more. */
export async function enumerate<Arg extends { index: number }>(
  video: DeviceFile,
  request: Command<Arg>,
  inputs: Omit<Arg, 'index'>,
): Promise<Required<Arg>[]> {
  const entries: Required<Arg>[] = [];

  for (;;) {
    const entry = { ...inputs, index: entries.length };
    if ((await video.tryIoctl<unknown>(request as Command<unknown>, entry)) !== 0) return entries;
    entries.push(entry as Required<Arg>);
  }
}
