// The two optional packages: clang with its linker, and binaryen.

import type * as Llvm from '@yowasp/clang';
import type Binaryen from 'binaryen';

import { CamboardError, toError } from '../../util/errors.js';

const INSTALL_COMMAND = 'npm install --save-dev @yowasp/clang@22.0.0-git20542-10 binaryen@132';

export interface ToolResult {
  /** Unset if the tool has failed. */
  readonly files: Llvm.Tree | undefined;
  readonly output: string;
  readonly messages: string;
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

/** Arguments that are written several to a line. */
export const split = (lines: string[]): string[] => lines.flatMap((line) => line.split(' '));

export async function loadBinaryen(): Promise<typeof Binaryen> {
  return (await import('binaryen').catch(explainMissing)).default;
}

export async function loadLlvm(): Promise<typeof Llvm> {
  const llvm = await import('@yowasp/clang').catch(explainMissing);

  // Left to itself, the first run would report its progress on standard output.
  await llvm.runLLVM(undefined, {}, { fetchProgress: () => {} });
  return llvm;
}

/** Runs clang or its linker, on files in memory. */
export async function runLlvm(
  tool: 'clang' | 'wasm-ld',
  args: string[],
  files: Llvm.Tree,
): Promise<ToolResult> {
  const llvm = await loadLlvm();
  const stdout = new Collector();
  const stderr = new Collector();
  let result: Llvm.Tree | undefined;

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
