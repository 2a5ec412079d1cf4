import { SYSTEMS } from '../../adapter/os.js';
import {
  type Board,
  type FirmwareLoader,
  assembleBoard,
  bootOrClose,
} from '../../bsp/board/board.js';
import {
  BOARD_DEFAULTS,
  BOARD_OPTIONS,
  type BoardOptions,
  checkSensor,
} from '../../bsp/board/options.js';
import type { Host } from '../../bsp/host-interface.js';
import type { Scene } from '../../bsp/scenes/scene.js';
import { CProgram } from '../../c/bridge/program.js';
import { checkTablesInUse } from '../../shell/tables/in-use.js';
import { OptionError } from '../../util/errors.js';
import { checkOptionNames, choose } from '../../util/options.js';
import {
  COMPILE_OPTIONS,
  type CompileOptions,
  compileOnce,
  requestBehind,
  requestOf,
} from '../compiler/compile.js';
import type { Request } from '../compiler/plan.js';
import { FolderFiles } from './folder-files.js';
import { type FileInUse, filesInUse, filesUsedBy } from './inputs.js';
import { decodeJpeg, encodePicture } from './pictures.js';
import { startTimer, wallMs, yieldToEventLoop } from './real-time.js';
import { loadScene } from './scenes.js';

export const nodeHost: Host = {
  now: wallMs,
  yield: yieldToEventLoop,
  setTimer: startTimer,
  openFiles: (dir) => FolderFiles.open(dir),
  loadScene,
  decodeJpeg,
  encodePicture,

  async encodeVideo(format, file, name) {
    const { encodeWithFfmpeg } = await import('./video/ffmpeg-encoder.js');
    return encodeWithFfmpeg(format, file, name);
  },
};

export interface NodeBoardOptions extends BoardOptions, CompileOptions {
  /** Files for traces, each of the format that its extension names. `close` completes them. */
  trace?: string | readonly string[];
  /** Register tables, as `file` or `file#name`, which are loaded in place of the sensor's driver. */
  table?: string | readonly string[];
  /** C sources, or folders of them, to run on the board, or a program from `compileC`. */
  csrc?: string | readonly string[] | CProgram;
}

export const NODE_BOARD_OPTIONS = [...BOARD_OPTIONS, 'trace', 'table', 'csrc', ...COMPILE_OPTIONS];

interface Compiling {
  readonly compile?: (request: Request) => Promise<CProgram>;
  /** Default: only if the options have a seed. */
  readonly isForCheck?: boolean;
}

/** Compiles the C that the options name, if they name any. */
export async function compileIfNeeded(
  options: NodeBoardOptions,
  { compile = compileOnce, isForCheck = options.seed !== undefined }: Compiling = {},
): Promise<CProgram | undefined> {
  const { os = BOARD_DEFAULTS.os, csrc = [], includeDirs, defines, api } = options;
  const compiled = csrc instanceof CProgram ? csrc : undefined;
  const sources = csrc instanceof CProgram ? [] : [csrc].flat();
  const [unusedFlag] = [includeDirs ?? [], defines ?? [], api ?? []].flat();

  if (sources.length > 0) {
    return compile({ ...requestOf(sources, { includeDirs, defines, api, os }), isForCheck });
  }

  if (unusedFlag !== undefined) {
    throw new OptionError(
      'include folders, defines and api',
      'left out where no C is compiled',
      unusedFlag,
    );
  }
  if (compiled && choose('os', SYSTEMS, os) !== SYSTEMS[compiled.image.os]) {
    throw new OptionError('os', `${compiled.image.os}, which the C program is compiled for`, os);
  }

  const request = compiled && requestBehind(compiled);
  return request && isForCheck && !request.isForCheck
    ? compile({ ...request, isForCheck })
    : compiled;
}

async function loaderOf(program: CProgram): Promise<FirmwareLoader> {
  const { CFirmware } = await import('../../c/bridge/firmware.js');
  return (board) => new CFirmware(board, program);
}

/** The options with their tables read, and made the sensor's driver. */
export async function withTablesRead<Options extends Omit<NodeBoardOptions, 'csrc'>>(
  options: Options,
): Promise<Options> {
  const { sensor = BOARD_DEFAULTS.sensor, usb } = options;
  const specs = [options.table ?? []].flat();

  if (specs.length === 0) return options;
  if (usb !== undefined) throw new OptionError('usb', 'left out with a table', usb);

  const { kitWithTables } = await import('./tables.js');
  return { ...options, table: undefined, sensor: await kitWithTables(checkSensor(sensor), specs) };
}

/** Makes a board, and leaves its boot to the caller. `scripts` are further inputs of its run. */
export async function assembleNodeBoard(
  host: Host,
  options: NodeBoardOptions,
  program: CProgram | undefined,
  scripts: readonly string[] = [],
): Promise<Board> {
  const traces = [options.trace ?? []].flat();
  const tracing = traces.length > 0 ? await import('./trace-files.js') : undefined;
  const common = Object.entries(await withTablesRead(options)).filter(([name]) =>
    BOARD_OPTIONS.includes(name),
  );

  const inUse = (scene: Scene, trace?: string[]): FileInUse[] => [
    ...filesUsedBy({ ...options, trace }, scene),
    ...filesInUse('a script', scripts),
  ];
  const openFiles: Host['openFiles'] = (dir) =>
    FolderFiles.open(dir, () => inUse(board.scene, traces));

  const board: Board = await assembleBoard({ ...host, openFiles }, Object.fromEntries(common), {
    loadFirmware: program && (await loaderOf(program)),

    prepare(made) {
      made.onBooted(() => checkTablesInUse(made, options.table));
      tracing?.traceToFiles(made, traces, inUse(made.scene));
    },
  });
  return board;
}

/** Node ends with this status if a top-level `await` can never settle. */
const EXIT_UNSETTLED = 13;

function explainUnsettledAwait(): void {
  if (process.exitCode !== EXIT_UNSETTLED) return;

  process.stderr.write(
    'camboard: the program awaits a promise that can never settle. The board stands still during ' +
      "a plain await: wait for a thread's work with board.idle(promise), before the board closes\n",
  );
}

/** Boots a board. The caller becomes its main thread. */
export async function createBoard(options: NodeBoardOptions = {}): Promise<Board> {
  checkOptionNames('createBoard', options, NODE_BOARD_OPTIONS);

  process.off('exit', explainUnsettledAwait).on('exit', explainUnsettledAwait);
  return bootOrClose(await assembleNodeBoard(nodeHost, options, await compileIfNeeded(options)));
}
