import { BOARD_DEFAULTS } from '../../../bsp/board/options.js';
import { BUILT_IN_SCENES } from '../../../bsp/scenes/built-in.js';
import { parseInteger } from '../../../shell/arguments.js';
import { OptionError } from '../../../util/errors.js';
import { checkOptionNames } from '../../../util/options.js';
import { oneOf } from '../../../util/text.js';
import { addCompilerFlags, addSystemFlags, withExtraSources } from '../board-flags.js';
import type { WebFlags } from '../run-web.js';
import type { AddCommand } from './command.js';

const FLAGS = ['os', 'sensor', 'scene', 'port', 'csrc', 'api', 'I', 'D', 'watch'];

async function web(flags: WebFlags, [extraArgument]: string[]): Promise<number> {
  checkOptionNames('web', flags, FLAGS);

  if (extraArgument !== undefined) {
    throw new OptionError('an argument of web', 'an option', extraArgument);
  }
  if (flags.watch && !flags.csrc) throw new OptionError('--watch', 'given with --csrc', true);

  const { runWeb } = await import('../run-web.js');
  return runWeb(flags);
}

export const addWeb: AddCommand = (program, finish) => {
  const command = addSystemFlags(program.command('web'))
    .description('serve the workbench, a page in which the board runs, to this machine')
    .allowExcessArguments()
    .option(
      '--scene <file|name>',
      `a picture, a video, or ${oneOf(BUILT_IN_SCENES)} (default: ${BOARD_DEFAULTS.scene})`,
    )
    .option('--port <N>', '0 for any free one (default: 2108, if it is free)', (text) =>
      parseInteger('--port', text, 0, 0xffff),
    );

  addCompilerFlags(command).action(async () => {
    finish(await web(...withExtraSources(command.optsWithGlobals<WebFlags>(), command.args)));
  });
};
