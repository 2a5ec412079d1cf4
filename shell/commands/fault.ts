import { FAULT_NAMES } from '../../bsp/faults/spec.js';
import type { Command } from '../command.js';

export const fault: Command = {
  name: 'fault',
  summary: 'Inject a fault, list those injected, or clear them.',
  usage: '[<name>[:key=value,...] | list | clear]',
  arity: [0, Infinity],
  details: [
    `The faults: ${FAULT_NAMES.join(' ')}`,
    'The keys: frame, time, rate, seed, after, count and for. An example: fault short-line:frame=3',
  ],
  completions: [...FAULT_NAMES, 'list', 'clear'],

  run(context, words) {
    const { faults } = context.board;
    const spec = words.join(' ');

    if (spec === 'clear') return faults.clear();
    if (spec !== '' && spec !== 'list') return faults.inject(spec);

    if (faults.list().length === 0) {
      context.print(`No fault is injected. There are: ${FAULT_NAMES.join(' ')}`);
    }
    for (const each of faults.list()) {
      context.print(`${each.spec}  hits=${each.hits}${each.active ? '  active' : ''}`);
    }
  },
};
