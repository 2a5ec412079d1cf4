// The two optional packages: clang with its linker, and binaryen.

import type { Tree } from '@yowasp/clang';
import type Binaryen from 'binaryen';

import { CamboardError, toError } from '../../util/errors.js';

const INSTALL_COMMAND = 'npm install --save-dev @yowasp/clang@22.0.0-git20542-10 binaryen@132';

export interface ToolResult {
  /** Unset if the tool has failed. */
  readonly files: Tree | undefined;
  readonly output: string;
  readonly messages: string;
}

export interface Tools {
  /** Runs clang or its linker, on files in memory. */
  run(tool: 'clang' | 'wasm-ld', args: string[], files: Tree): Promise<ToolResult>;
  readonly binaryen: typeof Binaryen;
}

/** Gathers what a tool prints. LLVM's IR comes a few bytes at a time. */
class Collector {
  #bytes = Buffer.alloc(4096);
  #length = 0;

  get text(): string {
    return this.#bytes.toString('utf8', 0, this.#length);
  }

  readonly write = (bytes: Uint8Array | null): void => {
    if (!bytes) return;

    const end = this.#length + bytes.length;
    if (end > this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], 2 * end);

    this.#bytes.set(bytes, this.#length);
    this.#length = end;
  };
}

function explainMissing(error: unknown): never {
  if ((error as { code?: unknown }).code !== 'ERR_MODULE_NOT_FOUND') throw error;
  throw new CamboardError(
    `compiling C takes two more packages, of about 200 MB: ${INSTALL_COMMAND}`,
  );
}

export async function loadTools(): Promise<Tools> {
  const [llvm, { default: binaryen }] = await Promise.all([
    import('@yowasp/clang'),
    import('binaryen'),
  ]).catch(explainMissing);

  // Left to itself, the first run would report its progress on standard output.
  await llvm.runLLVM(undefined, {}, { fetchProgress: () => {} });

  async function run(tool: 'clang' | 'wasm-ld', args: string[], files: Tree): Promise<ToolResult> {
    const stdout = new Collector();
    const stderr = new Collector();
    let result: Tree | undefined;

    try {
      result = await llvm.runLLVM([tool, ...args], files, {
        stdout: stdout.write,
        stderr: stderr.write,
        decodeASCII: false,
      });
    } catch (error) {
      if (!(error instanceof llvm.Exit)) {
        stderr.write(Buffer.from(`${tool} has crashed: ${toError(error).message}\n`));
      }
    }
    return { files: result, output: stdout.text, messages: stderr.text };
  }

  return { run, binaryen };
}
