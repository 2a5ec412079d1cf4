import type { DiffFlags } from '../run-diff.js';
import type { AddCommand } from './command.js';

export const addDiff: AddCommand = (program, finish) => {
  const command = program
    .command('diff')
    .description('compare the modes, registers and writes of two drivers')
    .argument('<a>', 'a .jsonl trace, a register table, or a capture of an I2C bus')
    .argument('<b>')
    .option('--sensor <name>', "the chip that a table or a capture is for (default: the trace's)")
    .option('--all', 'list the registers that have no name too')
    .option('--json', 'print the result as JSON');

  command.action(async (first: string, second: string) => {
    const { runDiff } = await import('../run-diff.js');
    finish(await runDiff(first, second, command.optsWithGlobals<DiffFlags>()));
  });
};
