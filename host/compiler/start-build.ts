// The toolchain runs in a process of its own: it blocks for seconds, and keeps hundreds of megabytes.

import { fork } from 'node:child_process';

import { CError } from '../../c/bridge/errors.js';
import type { CImage } from '../../c/bridge/program.js';
import { CamboardError } from '../../util/errors.js';
import { packagePath } from '../node/package.js';
import type { SourceSet } from './sources.js';

export type Outcome = { image: CImage } | { failure: string; isInC: boolean };

const TIME_LIMIT_S = 300;

/** The tools are WebAssembly, and a build is over before optimising them would pay. This halves it. */
const ENGINE_FLAGS = ['--no-wasm-tier-up', '--no-wasm-dynamic-tiering'];

export function buildInChildProcess(set: SourceSet): Promise<CImage> {
  const child = fork(packagePath('dist/host/compiler/build-process.js'), {
    execArgv: [
      ...ENGINE_FLAGS,
      ...process.execArgv.filter((flag) => flag.includes('wasm-trap-handler')),
    ],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    timeout: 1000 * TIME_LIMIT_S,
  });

  let errorOutput = '';
  child.stderr?.on('data', (text: Buffer) => (errorOutput += text.toString()));
  child.send(set);

  return new Promise((resolve, reject) => {
    child.on('message', (outcome: Outcome) => {
      if ('image' in outcome) resolve(outcome.image);
      else reject(new (outcome.isInC ? CError : CamboardError)(outcome.failure));
    });

    child.on('error', reject);
    child.on('close', () => {
      const cause = child.killed
        ? `it has taken ${TIME_LIMIT_S} s`
        : /^.*Error.*$/m.exec(errorOutput)?.[0];
      reject(new CamboardError(`the C compiler has stopped: ${cause ?? 'it was killed'}`));
    });
  });
}
