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
