import type { AddCommand } from './command.js';

export const addDiff: AddCommand = (program, finish) => {
  program
    .command('diff')
    .description("compare two drivers' register state and order of writes")
    .argument('<a.jsonl>')
    .argument('<b.jsonl>')
    .action(async (first: string, second: string) => {
      const { runDiff } = await import('../run-diff.js');
      finish(await runDiff(first, second));
    });
};
