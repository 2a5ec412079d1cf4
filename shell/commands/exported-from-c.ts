import type { Firmware, FirmwareCommand } from '../../bsp/board/firmware.js';
import { CamboardError } from '../../util/errors.js';
import { type Command, type CommandContext, Interrupted, type Job } from '../command.js';

/** C code cannot check for Ctrl-C, so its thread gets an error at its next wait or loop. */
async function runInterruptibly(
  context: CommandContext,
  body: () => Promise<number>,
): Promise<number> {
  const { scheduler } = context.board.kernel;
  const thread = scheduler.caller('a C command');
  const interruption = new Interrupted();
  const job: Job = {
    interrupt: () => scheduler.fail(thread, interruption),
    finish: () => Promise.resolve(),
  };

  context.jobs.add(job);
  try {
    return await body();
  } finally {
    context.jobs.delete(job);
    if (thread.pendingError === interruption) thread.pendingError = undefined;
  }
}

/** A command that the user's C exports. It fails if it returns anything but 0. */
function toShellCommand(command: FirmwareCommand): Command {
  const { name, summary } = command;

  return {
    name,
    summary,
    arity: [0, Infinity],
    hasOwnHelp: true,

    async run(context, args) {
      const code = await runInterruptibly(context, () => command.run([name, ...args], context.cwd));
      if (code !== 0) throw new CamboardError(`${name} returned ${code}`);
    },
  };
}

/** A command that the firmware exports replaces a built-in one of the same name. */
export function withFirmware(builtIn: readonly Command[], firmware?: Firmware): Command[] {
  const exported = firmware?.commands.map(toShellCommand) ?? [];
  const kept = builtIn.filter(({ name }) => !exported.some((each) => each.name === name));

  return [...kept, ...exported];
}
