import { describeFinding } from '../../bsp/doctor/reporter.js';
import { AlreadyReported, type Command } from '../command.js';

export const doctor: Command = {
  name: 'doctor',
  summary: 'Check the chain from the supplies to the buffers, and name the first broken link.',

  run(context) {
    const { links, finding, pastFailure, notes } = context.board.doctor.examine();
    const ofLinks = links.flatMap((link) => link.finding ?? []);

    for (const { name, state } of links) context.print(`${name.padEnd(16)}${state}`);
    for (const each of ofLinks) context.print(describeFinding(each));

    if (finding && !ofLinks.some(({ code }) => code === finding.code)) {
      const isAllocation = finding.code === 'alloc-fail' || finding.code === 'out-of-memory';
      const failed = isAllocation ? 'an allocation has failed' : 'the last capture failed';

      context.print(
        ofLinks.length > 0 ? `Also, ${failed}:` : `Every check passes now, but ${failed}:`,
      );
      context.print(describeFinding(finding));
    }
    for (const note of notes) context.print(describeFinding(note));

    if (finding) throw new AlreadyReported();

    context.print(
      pastFailure
        ? `Every check passes now. The cause of the last failure is gone: ${pastFailure.cause}.`
        : 'All is well.',
    );
  },
};
