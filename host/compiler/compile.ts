import { SYSTEMS } from '../../adapter/os.js';
import type { OsName } from '../../adapter/system.js';
import { BOARD_DEFAULTS } from '../../bsp/board/options.js';
import { APIS, type Api, CProgram } from '../../c/bridge/program.js';
import { OptionError } from '../../util/errors.js';
import { checkOptionNames, chooseName } from '../../util/options.js';
import type { OnProgress } from './build.js';
import type { Disk } from './disk.js';
import type { Request } from './plan.js';
import type { ToolPool } from './tool-pool.js';

export interface CompileOptions {
  /** Folders to search for headers, before those of the sources and ours. As `-I`. */
  includeDirs?: readonly string[];
  /** Each is `NAME` or `NAME=value`. As `-D`. */
  defines?: readonly string[];
  /** The ecosystem that the driver is written for. The default follows from its includes. */
  api?: Api;
  /** The system that the program is to run on. */
  os?: OsName;
}

export const COMPILE_OPTIONS = ['includeDirs', 'defines', 'api', 'os'];

function listOf(option: string, accepted: string, value: unknown): string[] {
  const list: unknown[] = [value].flat();
  if (list.every((each) => typeof each === 'string')) return list;

  throw new OptionError(option, accepted, value);
}

export function requestOf(sources: unknown, options: CompileOptions): Request {
  const { includeDirs = [], defines = [], api, os = BOARD_DEFAULTS.os } = options;

  return {
    paths: listOf('the C sources', 'a path, or a list of paths', sources),
    includeDirs: listOf('includeDirs', 'a list of folders', includeDirs),
    defines: listOf('defines', 'a list such as ["NAME", "NAME=value"]', defines),
    os: chooseName('os', Object.keys(SYSTEMS) as OsName[], os),
    api: api === undefined ? undefined : chooseName('api', APIS, api),
    isForCheck: false,
  };
}

const requests = new WeakMap<CProgram, Request>();

/** What a program was built from, so that it can be built again for `check` or for a seed. */
export function requestBehind(program: CProgram): Request | undefined {
  return requests.get(program);
}

/** Keeps the tools loaded from one build to the next, until it is closed. */
export class Compiler {
  readonly #onProgress: OnProgress;
  #pool: Promise<ToolPool> | undefined;
  #disk: Disk | undefined;

  constructor(onProgress: OnProgress = () => {}) {
    this.#onProgress = onProgress;
  }

  /** The files as the last build has seen them, also if it has failed. */
  get disk(): Disk | undefined {
    return this.#disk;
  }

  async compile(request: Request): Promise<CProgram> {
    // Most boards run no C, so none of this is loaded before it is needed.
    const { Disk } = await import('./disk.js');
    const { planProgram } = await import('./plan.js');
    const { build } = await import('./build.js');

    this.#disk = new Disk();

    const plan = planProgram(this.#disk, request);
    const image = await build(plan, () => this.#loadTools(), this.#onProgress);

    const program = new CProgram(image, await WebAssembly.compile(new Uint8Array(image.binary)));

    requests.set(program, request);
    return program;
  }

  /** Starts the tools ahead of the next build. If they cannot start, that build says so. */
  async warmUp(): Promise<void> {
    const pool = await this.#loadTools();
    await pool.run('loadClang').catch(() => {});
  }

  async close(): Promise<void> {
    (await this.#pool)?.close();
  }

  /** A build that is in the cache needs no tools, so they start only when this is called. */
  #loadTools(): Promise<ToolPool> {
    return (this.#pool ??= import('./tool-pool.js').then(({ ToolPool }) => new ToolPool()));
  }
}

export function compileOnce(request: Request): Promise<CProgram> {
  const compiler = new Compiler();
  return compiler.compile(request).finally(() => compiler.close());
}

/** Compiles C sources for `createBoard`. A mistake in them is thrown as a `CError`. */
export async function compileC(
  sources: string | readonly string[],
  options: CompileOptions = {},
): Promise<CProgram> {
  checkOptionNames('compileC', options, COMPILE_OPTIONS);
  return compileOnce(requestOf(sources, options));
}
