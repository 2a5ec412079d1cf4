// The two optional packages: clang with its linker, and binaryen.

import type { Tree } from '@yowasp/clang';
import type Binaryen from 'binaryen';

import { CamboardError, toError } from '../../util/errors.js';

const INSTALL_COMMAND = 'npm install --save-dev @yowasp/clang@22.0.0-git20542-10 binaryen@132';

export interface ToolResult {
  /** Unset if the tool has failed. */
  readonly files: Tree | undefined;
  readonly messages: string;
}

export interface Tools {
  /** Runs clang or its linker, on files in memory. */
  run(tool: 'clang' | 'wasm-ld', args: string[], files: Tree): Promise<ToolResult>;
  readonly binaryen: typeof Binaryen;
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
    const chunks: Buffer[] = [];
    const collect = (bytes: Uint8Array | null): void => {
      if (bytes) chunks.push(Buffer.from(bytes));
    };
    let result: Tree | undefined;

    try {
      result = await llvm.runLLVM([tool, ...args], files, {
        stdout: collect,
        stderr: collect,
        decodeASCII: false,
      });
    } catch (error) {
      if (!(error instanceof llvm.Exit))
        chunks.push(Buffer.from(`${tool} has crashed: ${toError(error).message}\n`));
    }
    return { files: result, messages: Buffer.concat(chunks).toString() };
  }

  return { run, binaryen };
}
