// The command line: what each option means, and which exit status each failure gets.
// What only one subcommand needs is imported by it, so that the others start sooner.

import { Command, CommanderError } from 'commander';

import { SYSTEMS } from '../../adapter/os.js';
import type { Board } from '../../bsp/board/board.js';
import { BOARD_DEFAULTS, COPROCESSORS } from '../../bsp/board/options.js';
import { SENSORS } from '../../bsp/board/sensors.js';
import { VIDEO_SOURCES } from '../../bsp/chips/sensors/tvp5150/lock.js';
import type { Host } from '../../bsp/host-interface.js';
import { BUILT_IN_SCENES } from '../../bsp/scenes/built-in.js';
import { APIS } from '../../c/bridge/program.js';
import type { Size } from '../../drivers/formats.js';
import { MAX_STRIDE } from '../../drivers/vicap/plan.js';
import { errorsOf } from '../../kernel/failures.js';
import {
  MAX_FRAMES,
  parseAssignments,
  parseInteger,
  parseRate,
  parseSize,
} from '../../shell/arguments.js';
import { SETTLING_FRAMES } from '../../shell/capture/vicap-session.js';
import { VERSION } from '../../shell/version.js';
import { OptionError, isExpected, throwIfAny } from '../../util/errors.js';
import { checkOptionNames } from '../../util/options.js';
import { oneOf } from '../../util/text.js';
import { Compiler } from '../compiler/compile.js';
import {
  type NodeBoardOptions,
  assembleNodeBoard,
  compileIfNeeded,
  nodeHost,
} from '../node/create-board.js';
import { runCapture } from './run-capture.js';
import type { WebOptions } from './run-web.js';
import {
  EXIT_FAILED,
  EXIT_OK,
  EXIT_USAGE,
  consoleDrained,
  printError,
  printProgress,
} from './stdio.js';
import { printEarlyDiagnoses, printStrictSummary } from './strict.js';
import { tuneV8 } from './v8-flags.js';

interface ShellFlags extends NodeBoardOptions {
  csrc?: string[];
  I?: string[];
  D?: string[];
  fault?: string[];
  strict?: boolean;
  command?: string[];
}

interface CaptureFlags extends ShellFlags {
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

/** The board runs no faster than its console is read. */
const commandHost: Host = {
  ...nodeHost,
  yield: () => nodeHost.yield().then(tuneV8).then(consoleDrained),
};

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function frameCount(name: string, min: number): (text: string) => number {
  return (text) => parseInteger(name, text, min, MAX_FRAMES);
}

function addSystemOptions(command: Command): Command {
  return command
    .option('--os <name>', `${oneOf(Object.keys(SYSTEMS))} (default: ${BOARD_DEFAULTS.os})`)
    .option(
      '--sensor <name>',
      `${oneOf(Object.keys(SENSORS))} (default: ${BOARD_DEFAULTS.sensor})`,
    );
}

function addBoardOptions(command: Command): Command {
  return addSystemOptions(command)
    .option('--signal <standard>', `the tvp5150's input: ${oneOf(VIDEO_SOURCES)} (default: auto)`)
    .option('--usb <chip>', `put a VVL sensor behind the ${oneOf(Object.keys(COPROCESSORS))}`)
    .option(
      '--scene <file|name>',
      `a picture, a video, a folder, or ${oneOf(BUILT_IN_SCENES)} (default: ${BOARD_DEFAULTS.scene})`,
    )
    .option('--dir <folder>', "the board's file system (default: the current folder)")
    .option('--heap <size>', 'such as 512K or 8M (default: 64M)')
    .option('--realtime', 'hold virtual time to the wall clock')
    .option('--fault <spec>', 'such as short-line:frame=3; may be repeated', collect)
    .option('--trace <file>', '.jsonl, .vcd or .json; may be repeated', collect)
    .option('--csrc <file.c>', 'a C source, or a folder of them; may be repeated', collect)
    .option('--api <name>', `${oneOf(APIS)} (default: from the sources' includes)`)
    .option('-I <folder>', 'a folder of C headers; may be repeated', collect)
    .option('-D <name[=value]>', 'a macro for the C sources; may be repeated', collect)
    .option('--strict', 'fail if the doctor diagnoses anything but a note');
}

/**
 * Makes a board for `run`, and closes it afterwards. `run` boots it, after attaching to its
 * console.
 */
async function withBoard(
  flags: ShellFlags,
  run: (board: Board) => Promise<number>,
): Promise<number> {
  const options = { ...flags, faults: flags.fault, includeDirs: flags.I, defines: flags.D };
  const compiler = new Compiler(printProgress);
  const program = await compileIfNeeded(options, (...args) => compiler.compile(...args)).finally(
    () => compiler.close(),
  );

  if (program?.warnings) process.stderr.write(program.warnings);
  const board = await assembleNodeBoard(commandHost, options, program);
  printEarlyDiagnoses(board);

  let status = EXIT_OK;

  const errors = await errorsOf(async () => {
    status = await run(board);
  });
  errors.push(...(await errorsOf(() => board.close())));

  const failsStrict = flags.strict && board.doctor.count > 0;
  if (failsStrict) printStrictSummary(board);

  throwIfAny(errors);
  return failsStrict && status === EXIT_OK ? EXIT_FAILED : status;
}

/** With `--csrc *.c`, all files but the first arrive as arguments. This moves them to `csrc`. */
function withExtraSources<Flags extends ShellFlags>(
  flags: Flags,
  args: string[],
): [Flags, string[]] {
  if (!flags.csrc) return [flags, args];

  const isSource = (name: string): boolean => /\.c$/i.test(name);
  return [
    { ...flags, csrc: [...flags.csrc, ...args.filter(isSource)] },
    args.filter((name) => !isSource(name)),
  ];
}

function shellCommand(flags: ShellFlags, scripts: string[]): Promise<number> {
  return withBoard(flags, async (board) => {
    const { STDIN_NAME, runBatch } = await import('./run-batch.js');

    if (flags.command || scripts.length > 0) return runBatch(board, flags.command ?? [], scripts);
    if (!process.stdin.isTTY) return runBatch(board, [], [STDIN_NAME]);

    const { runTerminal } = await import('./run-terminal.js');
    return runTerminal(board);
  });
}

function captureCommand(flags: CaptureFlags, [extraArgument]: string[]): Promise<number> {
  if (extraArgument !== undefined) {
    throw new OptionError('an argument of capture', 'an option', extraArgument);
  }

  const { size, format, fps, count = 1, skip, output, verbose = false, strict = false } = flags;
  if (flags.command) {
    throw new OptionError('-c', 'left out: capture runs no shell', flags.command[0]);
  }

  const controls = flags.ctrl && parseAssignments(flags.ctrl);
  const options = { ...size, format, fps, count, skip, controls, bytesPerLine: flags.bytesperline };
  return withBoard(flags, (board) => runCapture(board, { options, output, verbose, strict }));
}

async function webCommand(flags: WebOptions): Promise<number> {
  const { runWeb } = await import('./run-web.js');

  checkOptionNames('web', flags, ['os', 'sensor', 'scene', 'port']);
  return runWeb(flags);
}

function createProgram(setStatus: (status: number) => void): Command {
  const program = new Command('camboard')
    .description(
      'A camera board that needs no hardware. On a terminal it shows a prompt; ' +
        'otherwise it runs the -c lines, then the scripts, or else standard input.',
    )
    .version(VERSION)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      outputError(text) {
        const message = text
          .replace(/^error: /, '')
          .trim()
          .replace(/\n/g, ' ');
        printError(`${message}; see --help`);
      },
    })
    .argument('[script...]', 'files of shell lines')
    .option('-c, --command <line>', 'a shell line; may be repeated', collect);

  addBoardOptions(program).action(async (scripts: string[], flags: ShellFlags) =>
    setStatus(await shellCommand(...withExtraSources(flags, scripts))),
  );

  const capture = program
    .command('capture')
    .description('save frames of the scene, as the sensor and VICAP deliver them')
    .allowExcessArguments()
    .requiredOption('-o, --output <file>', '.png, .jpg, .ppm, .y4m, .mjpeg, or raw; - for stdout')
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

  addBoardOptions(capture).action(async () =>
    setStatus(
      await captureCommand(
        ...withExtraSources(capture.optsWithGlobals<CaptureFlags>(), capture.args),
      ),
    ),
  );

  const web: Command = addSystemOptions(program.command('web'))
    .description('serve the workbench, a page in which the board runs, to this machine')
    .option(
      '--scene <file|name>',
      `a picture, a video, or ${oneOf(BUILT_IN_SCENES)} (default: ${BOARD_DEFAULTS.scene})`,
    )
    .option('--port <N>', '0 for any free one (default: 2108, if it is free)', (text) =>
      parseInteger('--port', text, 0, 0xffff),
    )
    .action(async () => setStatus(await webCommand(web.optsWithGlobals())));

  program
    .command('diff')
    .description("compare two drivers' register state and order of writes")
    .argument('<a.jsonl>')
    .argument('<b.jsonl>')
    .action(async (first: string, second: string) => {
      const { runDiff } = await import('./run-diff.js');
      setStatus(await runDiff(first, second));
    });
  return program;
}

/** Resolves to the exit status. */
export async function runCli(args: string[]): Promise<number> {
  let status = EXIT_OK;

  const program = createProgram((result) => {
    status = result;
  });

  try {
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT_OK : EXIT_USAGE;
    if (!isExpected(error)) throw error;

    printError(error.message);
    return error instanceof OptionError ? EXIT_USAGE : EXIT_FAILED;
  }
}
