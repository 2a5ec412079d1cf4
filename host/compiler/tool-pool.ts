// The tools run in processes of their own: they block for seconds, and keep hundreds of megabytes.

import { type ChildProcess, fork } from 'node:child_process';
import { availableParallelism } from 'node:os';

import pLimit, { type LimitFunction } from 'p-limit';

import { CError } from '../../c/bridge/errors.js';
import { CamboardError } from '../../util/errors.js';
import { packagePath } from '../node/package.js';
import { startTimer } from '../node/real-time.js';
import type { Job, Jobs, Outcome } from './tool-process.js';

const MAX_COMPILERS = 4;
const TIME_LIMIT_S = 300;

/** The tools are WebAssembly, and a build is over before optimising them would pay. This halves it. */
const ENGINE_FLAGS = ['--no-wasm-tier-up', '--no-wasm-dynamic-tiering'];

/** Is started by its first job, and again by the next one if it has died. */
class ToolProcess {
  #child: ChildProcess | undefined;
  #errorOutput = '';

  run(job: Job): Promise<unknown> {
    const child = (this.#child ??= this.#start());
    const cancelTimer = startTimer(1000 * TIME_LIMIT_S, () => {
      this.#errorOutput = `Error: it has taken ${TIME_LIMIT_S} s`;
      child.kill();
    });

    return new Promise((resolve, reject) => {
      child.on('message', (outcome: Outcome) => {
        if ('result' in outcome) resolve(outcome.result);
        else reject(new (outcome.isInC ? CError : CamboardError)(outcome.failure));
      });
      child.on('error', reject);
      child.on('close', () => reject(this.#stopped()));
      child.send(job);
    }).finally(() => {
      cancelTimer();
      for (const event of ['message', 'error', 'close']) child.removeAllListeners(event);
    });
  }

  close(): void {
    this.#child?.kill();
  }

  #start(): ChildProcess {
    const child = fork(packagePath('dist/host/compiler/tool-process.js'), {
      execArgv: [
        ...ENGINE_FLAGS,
        ...process.execArgv.filter((flag) => flag.includes('wasm-trap-handler')),
      ],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });

    this.#errorOutput = '';
    child.stderr?.on('data', (text: Buffer) => (this.#errorOutput += text.toString()));
    child.on('exit', () => (this.#child = undefined));
    return child;
  }

  #stopped(): Error {
    const cause = /^.*Error.*$/m.exec(this.#errorOutput)?.[0].replace(/^Error: /, '');
    return new CamboardError(`the C compiler has stopped: ${cause ?? 'it was killed'}`);
  }
}

/** Processes that take jobs in turn. No more are started than have had work at one time. */
class Workers {
  readonly #limit: LimitFunction;
  readonly #all: readonly ToolProcess[];
  readonly #idle: ToolProcess[];

  constructor(count: number) {
    this.#limit = pLimit(count);
    this.#all = Array.from({ length: count }, () => new ToolProcess());
    this.#idle = [...this.#all];
  }

  run(job: Job): Promise<unknown> {
    return this.#limit(async () => {
      const worker = this.#idle.pop() as ToolProcess;
      return worker.run(job).finally(() => this.#idle.push(worker));
    });
  }

  close(): void {
    this.#limit.clearQueue();
    for (const worker of this.#all) worker.close();
  }
}

/** Binaryen has a process to itself, so that it can load while clang works. */
export class ToolPool {
  readonly #clang = new Workers(Math.min(MAX_COMPILERS, availableParallelism()));
  readonly #binaryen = new Workers(1);

  constructor() {
    // If it cannot be loaded, the job that needs it will say so.
    this.run('loadBinaryen').catch(() => {});
  }

  run<Name extends keyof Jobs>(
    name: Name,
    ...args: Parameters<Jobs[Name]>
  ): ReturnType<Jobs[Name]> {
    const workers = name === 'loadBinaryen' || name === 'finish' ? this.#binaryen : this.#clang;
    return workers.run({ name, args }) as ReturnType<Jobs[Name]>;
  }

  close(): void {
    this.#clang.close();
    this.#binaryen.close();
  }
}
