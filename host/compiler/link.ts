// From object files to a module that the board can run.

import { RAM_BASE } from '../../adapter/soc.js';
import { CError } from '../../c/bridge/errors.js';
import type { CImage } from '../../c/bridge/program.js';
import { LinkReport, type LinkedSource, objectName } from './link-errors.js';
import { loadBinaryen, runLlvm, split } from './tools.js';

export type Executable = Pick<CImage, 'binary' | 'dataSize'>;

/** Without `__wasm_call_ctors` among them, the linker adds start-up and exit code to each. */
const EXPORTS = [
  '__camboard_call',
  '__camboard_manifest',
  '__stack_pointer',
  '__heap_base',
  '__wasm_call_ctors',
];

const LINK_FLAGS = split([
  `--no-entry --import-memory --global-base=${RAM_BASE} --no-stack-first -z stack-size=0`,
  '--export-table --strip-all --error-limit=0 --why-extract=why.txt -o program.wasm',
  ...EXPORTS.map((name) => `--export=${name}`),
  // Without the first library, the C library's own formatting would need the host's standard error.
  '-L/usr/lib/wasm32-wasip1 -lc-printscan-long-double -lc /usr/lib/wasm32-unknown-wasip1/libclang_rt.builtins.a',
]);

/** The modules that the board supplies. */
const BOARD_MODULES = ['env', 'board', 'cpu', 'checks'];

/** `sources` are in the order of `objects`. */
export async function link(
  objects: readonly Uint8Array[],
  sources: readonly LinkedSource[],
): Promise<Uint8Array> {
  const report = new LinkReport(sources);
  const tree = Object.fromEntries(objects.map((bytes, index) => [objectName(index), bytes]));
  const { files, messages } = await runLlvm('wasm-ld', [...Object.keys(tree), ...LINK_FLAGS], tree);
  if (!files) throw new CError(report.explain(messages));

  const binary = new Uint8Array(files['program.wasm'] as Uint8Array);
  const imports = WebAssembly.Module.imports(await WebAssembly.compile(binary));
  if (imports.every(({ module }) => BOARD_MODULES.includes(module))) return binary;

  throw new CError(
    report.explainSystemCall(Buffer.from(files['why.txt'] as Uint8Array).toString()),
  );
}

/** Lets a linked module's threads be suspended, and its calls be as loose as on ARM. */
export async function finish(linked: Uint8Array): Promise<Executable> {
  const binaryen = await loadBinaryen();
  const { Features } = binaryen;
  const features =
    Features.MutableGlobals |
    Features.SignExt |
    Features.NontrappingFPToInt |
    Features.BulkMemory |
    Features.BulkMemoryOpt |
    Features.ReferenceTypes |
    Features.Multivalue |
    Features.CallIndirectOverlong;
  const module = binaryen.readBinary(linked);
  module.setFeatures(features);

  try {
    const heapBase = module.getGlobal(
      binaryen.getExportInfo(module.getExport('__heap_base')).value,
    );
    const end = binaryen.getExpressionInfo(binaryen.getGlobalInfo(heapBase).init) as unknown as {
      value: number;
    };

    // RAM starts as zeros, so those of a static frame buffer need not be stored.
    binaryen.setZeroFilledMemory(true);

    // Asyncify would otherwise optimise every function again, which takes ten times as long.
    binaryen.setOptimizeLevel(0);
    binaryen.setShrinkLevel(0);
    binaryen.setPassArgument('asyncify-imports', 'board.*,cpu.*');
    module.runPasses(['fpcast-emu', 'asyncify', 'coalesce-locals', 'vacuum', 'memory-packing']);

    return { binary: module.emitBinary(), dataSize: (end.value >>> 0) - RAM_BASE };
  } finally {
    module.dispose();
  }
}
