// The options that describe a board, which several commands share.

import type { Command } from 'commander';

import { SYSTEMS } from '../../adapter/os.js';
import { BOARD_DEFAULTS, COPROCESSORS } from '../../bsp/board/options.js';
import { SENSORS } from '../../bsp/board/sensors.js';
import { VIDEO_SOURCES } from '../../bsp/chips/sensors/tvp5150/lock.js';
import { BUILT_IN_SCENES } from '../../bsp/scenes/built-in.js';
import { APIS } from '../../c/bridge/program.js';
import { parseInteger } from '../../shell/arguments.js';
import { UINT32_MAX } from '../../util/numbers.js';
import { oneOf } from '../../util/text.js';
import type { NodeBoardOptions } from '../node/create-board.js';

export interface BoardFlags extends NodeBoardOptions {
  scene?: string;
  csrc?: string[];
  I?: string[];
  D?: string[];
  table?: string[];
  fault?: string[];
  trace?: string[];
  watch?: boolean;
  /** Set by `check`, and not by a flag. */
  isForCheck?: boolean;
}

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function addSystemFlags(command: Command): Command {
  return command
    .option('--os <name>', `${oneOf(Object.keys(SYSTEMS))} (default: ${BOARD_DEFAULTS.os})`)
    .option(
      '--sensor <name>',
      `${oneOf(Object.keys(SENSORS))} (default: ${BOARD_DEFAULTS.sensor})`,
    );
}

export function addCompilerFlags(command: Command): Command {
  return command
    .option('--csrc <file.c>', 'a C source, or a folder of them; may be repeated', collect)
    .option('--api <name>', `${oneOf(APIS)} (default: from the sources' includes)`)
    .option('-I <folder>', 'a folder of C headers; may be repeated', collect)
    .option('-D <name[=value]>', 'a macro for the C sources; may be repeated', collect)
    .option('--watch', 'run again whenever a source or another input is saved');
}

export function addBoardFlags(command: Command): Command {
  addSystemFlags(command)
    .option('--signal <standard>', `the tvp5150's input: ${oneOf(VIDEO_SOURCES)} (default: auto)`)
    .option(
      '--table <file[#name]>',
      "a register table or a capture, in place of the sensor's driver; may be repeated",
      collect,
    )
    .option('--usb <chip>', `put a VVL sensor behind the ${oneOf(Object.keys(COPROCESSORS))}`)
    .option(
      '--scene <file|name>',
      `a picture, a video, a folder, or ${oneOf(BUILT_IN_SCENES)} (default: ${BOARD_DEFAULTS.scene})`,
    )
    .option('--dir <folder>', "the board's file system (default: the current folder)")
    .option('--heap <size>', 'such as 512K or 8M (default: 64M)')
    .option('--realtime', 'hold virtual time to the wall clock')
    .option('--fault <spec>', 'such as short-line:frame=3; may be repeated', collect)
    .option(
      '--seed <N>',
      "hold C's threads up at places that this picks, so that races show",
      (text) => parseInteger('--seed', text, 0, UINT32_MAX),
    )
    .option('--trace <file>', '.jsonl, .vcd or .json; may be repeated', collect)
    .option('--strict', 'fail if the doctor diagnoses anything but a note');

  return addCompilerFlags(command);
}

export function toBoardOptions(flags: BoardFlags): NodeBoardOptions {
  // `--strict` has a summary of its own, since the console has shown the diagnoses already.
  return { ...flags, strict: false, faults: flags.fault, includeDirs: flags.I, defines: flags.D };
}

/** With `--csrc *.c`, all files but the first arrive as arguments. This moves them to `csrc`. */
export function withExtraSources<Flags extends BoardFlags>(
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
