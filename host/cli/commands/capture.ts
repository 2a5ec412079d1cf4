import type { Size } from '../../../drivers/formats.js';
import { MAX_STRIDE } from '../../../drivers/vicap/plan.js';
import {
  MAX_FRAMES,
  parseAssignments,
  parseInteger,
  parseRate,
  parseSize,
} from '../../../shell/arguments.js';
import { SETTLING_FRAMES } from '../../../shell/capture/vicap-session.js';
import { OptionError } from '../../../util/errors.js';
import { filesUsedBy } from '../../node/inputs.js';
import {
  type BoardFlags,
  addBoardFlags,
  collect,
  toBoardOptions,
  withExtraSources,
} from '../board-flags.js';
import { runCapture } from '../run-capture.js';
import { withBoard } from '../with-board.js';
import type { AddCommand } from './command.js';

interface CaptureFlags extends BoardFlags {
  command?: string[];
  size?: Size;
  format?: string;
  fps?: number;
  bytesperline?: number;
  ctrl?: string[];
  count?: number;
  skip?: number;
  output: string;
  verbose?: boolean;
}

function frameCount(name: string, min: number): (text: string) => number {
  return (text) => parseInteger(name, text, min, MAX_FRAMES);
}

function capture(flags: CaptureFlags, [extraArgument]: string[]): Promise<number> {
  if (extraArgument !== undefined) {
    throw new OptionError('an argument of capture', 'an option', extraArgument);
  }
  if (flags.command) {
    throw new OptionError('-c', 'left out: capture runs no shell', flags.command[0]);
  }

  const { size, format, fps, count = 1, skip, output, verbose = false, strict = false } = flags;
  const controls = flags.ctrl && parseAssignments(flags.ctrl);
  const options = { ...size, format, fps, count, skip, controls, bytesPerLine: flags.bytesperline };

  const job = { options, output, verbose, strict, tables: flags.table ?? [] };

  return withBoard(flags, [], (board) =>
    runCapture(board, { ...job, filesInUse: filesUsedBy(toBoardOptions(flags), board.scene) }),
  );
}

export const addCapture: AddCommand = (program, finish) => {
  const command = program
    .command('capture')
    .description('save frames of the scene, as the sensor and VICAP deliver them')
    .allowExcessArguments()
    .requiredOption(
      '-o, --output <file>',
      '.png, .jpg, .y4m, .mp4 and others, or raw; - for stdout',
    )
    .option('--size <WxH>', "(default: the sensor's)", (text) => parseSize('--size', text))
    .option('--format <fourcc>', "(default: NV12, or a raw sensor's own)")
    .option('--bytesperline <N>', 'the distance between rows', (text) =>
      parseInteger('--bytesperline', text, 0, MAX_STRIDE),
    )
    .option('--ctrl <name=value>', 'a picture control; may be repeated', collect)
    .option('--fps <N>', "(default: the driver's)", (text) => parseRate('--fps', text))
    .option('--count <N>', '(default: 1)', frameCount('--count', 1))
    .option(
      '--skip <N>',
      `frames to discard first (default: ${SETTLING_FRAMES})`,
      frameCount('--skip', 0),
    )
    .option('-v, --verbose', "show the board's console");

  addBoardFlags(command).action(async () => {
    const flags = command.optsWithGlobals<CaptureFlags>();
    finish(await capture(...withExtraSources(flags, command.args)));
  });
};
