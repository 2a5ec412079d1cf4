// RT-Thread's shell.

import type { Firmware } from '../bsp/board/firmware.js';
import { resolvePath } from '../bsp/files/paths.js';
import { CamboardError } from '../util/errors.js';
import type { CommandContext } from './command.js';
import { sharedCommands } from './commands/both-shells.js';
import { withFirmware } from './commands/exported-from-c.js';
import { commandNames, createHelp } from './commands/help.js';
import { MSH_FILE_COMMANDS } from './commands/msh-files.js';
import { MSH_SYSTEM_COMMANDS, RT_THREAD_BANNER } from './commands/msh-system.js';
import type { Dialect } from './dialect.js';
import { didYouMean } from './suggestions.js';

const SCRIPT_FOLDER = '/bin';

/** Runs the script at a path on the board. */
export type ScriptRunner = (path: string) => Promise<void>;

const help = createHelp((context) => {
  context.print('RT-Thread shell commands:');
  for (const { name, summary } of context.commands) {
    context.print(`${name.padEnd(16)} - ${summary}`);
  }
  context.print('');
});

async function findScript(context: CommandContext, name: string): Promise<string | undefined> {
  if (!/\.sh$/i.test(name)) return undefined;

  for (const folder of [context.cwd, SCRIPT_FOLDER]) {
    const path = folder === context.cwd ? await context.resolve(name) : resolvePath(folder, name);
    if (await context.board.files.stat(path)) return path;
  }
  return undefined;
}

export function createMsh(runScript: ScriptRunner, firmware: Firmware | undefined): Dialect {
  const builtIn = [help, ...MSH_SYSTEM_COMMANDS, ...MSH_FILE_COMMANDS, ...sharedCommands()];
  const commands = withFirmware(builtIn, firmware);

  return {
    banner: RT_THREAD_BANNER,
    commands,
    hasQuotes: true,
    pathSeparator: '/',
    failureLine: undefined,

    prompt: ({ cwd }) => `msh ${cwd}>`,
    resolve: ({ cwd }, path) => resolvePath(cwd, path),

    async parse(context, name, args) {
      const command = commands.find((each) => each.name === name);
      if (command) return { command, args };

      const script = await findScript(context, name);
      if (!script) {
        throw new CamboardError(
          `${name}: command not found.${didYouMean(name, commandNames(context))}`,
        );
      }

      return { command: { name, summary: 'A script.', run: () => runScript(script) }, args };
    },
  };
}
