// `doctor` and `fault`.

import { describeFinding } from '../../bsp/doctor/reporter.js';
import { FAULT_NAMES } from '../../bsp/faults/spec.js';
import { AlreadyReported, type Command } from '../command.js';

const doctor: Command = {
  name: 'doctor',
  summary: 'Walk the chain from the supplies to the buffers, and name the first broken link.',

  run(context) {
    const { links, finding } = context.board.doctor.examine();
    for (const { name, state } of links) context.print(`${name.padEnd(16)}${state}`);

    if (!finding) return context.print('All is well.');
    if (!links.at(-1)?.finding)
      context.print('No link is broken now, but the last capture failed:');

    context.print(describeFinding(finding));
    throw new AlreadyReported();
  },
};

const fault: Command = {
  name: 'fault',
  summary: 'Inject a fault, list those injected, or clear them.',
  usage: '[<name>[:key=value,...] | list | clear]',
  arity: [0, Infinity],
  completions: [...FAULT_NAMES, 'list', 'clear'],

  run(context, words) {
    const { faults } = context.board;
    const spec = words.join(' ');

    if (spec === 'clear') return faults.clear();
    if (spec !== '' && spec !== 'list') return faults.inject(spec);

    if (faults.list().length === 0)
      context.print(`No fault is injected. There are: ${FAULT_NAMES.join(' ')}`);
    for (const each of faults.list())
      context.print(`${each.spec}  hits=${each.hits}${each.active ? '  active' : ''}`);
  },
};

export const DIAGNOSIS_COMMANDS: readonly Command[] = [doctor, fault];
