import { parseInteger } from '../../../shell/arguments.js';
import { DEFAULT_SEEDS, MAX_SEEDS } from '../../../shell/check/seeds.js';
import { addBoardFlags, withExtraSources } from '../board-flags.js';
import type { CheckFlags } from '../run-check.js';
import type { AddCommand } from './command.js';

export const addCheck: AddCommand = (program, finish) => {
  const command = program
    .command('check')
    .description("test your sensor_0 and vicap_0, or else camboard's, and find their bugs")
    .argument('[script...]', 'files of shell lines, to run under faults and seeds too')
    .option('--list', 'print the names of the cases, and run none')
    .option('--only <text>', 'run the case of this name, or those that have it in their names')
    .option(
      '--seeds <N>',
      `how many seeds each seeded case gets (default: ${DEFAULT_SEEDS})`,
      (text) => parseInteger('--seeds', text, 0, MAX_SEEDS),
    )
    .option('--shard <i/n>', 'run one of n parts, such as 2/4')
    .option('--junit <file.xml>', "write the verdicts as JUnit's XML")
    .option('--json <file>', 'write the verdicts as JSON')
    .option('--report <file.html>', 'write a page with the failures, pictures and coverage')
    .option('--coverage <lcov.info>', 'write the line coverage of your C');

  addBoardFlags(command).action(async (scripts: string[]) => {
    const { runCheck } = await import('../run-check.js');
    finish(await runCheck(...withExtraSources(command.optsWithGlobals<CheckFlags>(), scripts)));
  });
};
