// The life of a command's board: build, run and close, once or at each save.

import type { Board } from '../../bsp/board/board.js';
import { describeFinding } from '../../bsp/doctor/reporter.js';
import { FileError } from '../../bsp/files/errors.js';
import type { Host } from '../../bsp/host-interface.js';
import { BUILT_IN_SCENES } from '../../bsp/scenes/built-in.js';
import type { CProgram } from '../../c/bridge/program.js';
import { DeviceError } from '../../shell/capture/device-client.js';
import { CamboardError, OptionError, errorsOf, throwIfAny } from '../../util/errors.js';
import { Compiler } from '../compiler/compile.js';
import { assembleNodeBoard, compileIfNeeded, nodeHost } from '../node/create-board.js';
import { tablePaths } from '../node/inputs.js';
import { type BoardFlags, toBoardOptions } from './board-flags.js';
import { PortError } from './loopback.js';
import { EXIT_FAILED, EXIT_OK, consoleDrained, printBuildStep } from './stdio.js';
import { printStrictSummary } from './strict.js';
import { tuneV8 } from './v8-flags.js';

/** Each resolves to an exit status. */
type ProgramJob = (program: CProgram | undefined) => Promise<number>;
type BoardJob = (board: Board) => Promise<number>;

/** The board runs no faster than its console is read. */
const commandHost: Host = {
  ...nodeHost,
  yield: () => nodeHost.yield().then(tuneV8).then(consoleDrained),
};

/** Builds the C that the flags name, if they name any, and prints its warnings. */
export async function build(flags: BoardFlags, compiler: Compiler): Promise<CProgram | undefined> {
  const options = toBoardOptions(flags);
  const program = await compileIfNeeded(options, {
    compile: (request) => compiler.compile(request),
    isForCheck: flags.isForCheck,
  });

  if (program?.warnings) process.stderr.write(program.warnings);
  return program;
}

export function withCompiler<Result>(
  job: (compiler: Compiler) => Promise<Result>,
): Promise<Result> {
  const compiler = new Compiler(printBuildStep);
  return job(compiler).finally(() => compiler.close());
}

/** The files that a run reads, besides its C. */
function filesToWatch(flags: BoardFlags, scripts: readonly string[]): string[] {
  return [...scripts, ...tablePaths(flags), ...[sceneFileOf(flags) ?? []].flat()];
}

export function sceneFileOf({ scene }: BoardFlags): string | undefined {
  return scene === undefined || BUILT_IN_SCENES.includes(scene.toLowerCase()) ? undefined : scene;
}

/** Whether the call itself was wrong. If a driver has failed instead, its trace is wanted. */
function isRefusal(error: Error, { os, diagnoses }: Board): boolean {
  if ([OptionError, FileError, PortError].some((kind) => error instanceof kind)) return true;
  if (diagnoses.some(({ severity }) => severity === 'error')) return false;

  return error instanceof DeviceError
    ? error.code === os.RET_SYS_EINVAL
    : error.constructor === CamboardError;
}

export async function withProgram(
  flags: BoardFlags,
  scripts: readonly string[],
  job: ProgramJob,
): Promise<number> {
  if (!flags.watch) return job(await withCompiler((compiler) => build(flags, compiler)));

  const inputs = filesToWatch(flags, scripts);
  if (!flags.csrc && inputs.length === 0) {
    throw new OptionError('--watch', 'given with --csrc, or another file to watch', true);
  }

  const { runOnEachSave } = await import('./watch.js');
  return runOnEachSave(inputs, async (compiler) => job(await build(flags, compiler)));
}

/** A fault may trigger as it is injected, before there is a console. */
function printEarlyDiagnoses({ doctor }: Board): void {
  for (const { finding } of doctor.tallies) process.stderr.write(`${describeFinding(finding)}\n`);
}

async function runOnBoard(
  flags: BoardFlags,
  scripts: readonly string[],
  program: CProgram | undefined,
  job: BoardJob,
): Promise<number> {
  const board = await assembleNodeBoard(commandHost, toBoardOptions(flags), program, scripts);
  printEarlyDiagnoses(board);

  let status = EXIT_OK;

  const errors = await errorsOf(async () => {
    status = await job(board);
  });

  board.wasRefused = errors.some((error) => isRefusal(error, board));
  errors.push(...(await errorsOf(() => board.close())));

  const failsStrict = flags.strict && board.doctor.count > 0;
  if (failsStrict) printStrictSummary(board);

  throwIfAny(errors);
  return failsStrict && status === EXIT_OK ? EXIT_FAILED : status;
}

/** Makes a board for `job`, and closes it afterwards. `job` attaches to its console and boots it. */
export function withBoard(
  flags: BoardFlags,
  scripts: readonly string[],
  job: BoardJob,
): Promise<number> {
  return withProgram(flags, scripts, (program) => runOnBoard(flags, scripts, program, job));
}
