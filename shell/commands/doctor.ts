import { describeFinding } from '../../bsp/doctor/reporter.js';
import { AlreadyReported, type Command } from '../command.js';

export const doctor: Command = {
  name: 'doctor',
  summary: 'Check the chain from the supplies to the buffers, and name the first broken link.',

  run(context) {
    const { links, finding } = context.board.doctor.examine();
    for (const { name, state } of links) context.print(`${name.padEnd(16)}${state}`);

    if (!finding) return context.print('All is well.');
    if (!links.at(-1)?.finding) {
      context.print('Every check passes now, but the last capture failed:');
    }

    context.print(describeFinding(finding));
    throw new AlreadyReported();
  },
};
