// From C to a module that the board can run: compile, instrument, link, and make it suspendable.

import { join, relative, sep } from 'node:path';

import type { Tree } from '@yowasp/clang';

import { RAM_BASE } from '../../adapter/soc.js';
import { CError } from '../../c/bridge/errors.js';
import type { CImage } from '../../c/bridge/program.js';
import { connect, findExported } from '../../c/instrument/connect.js';
import { withoutMetadata } from '../../c/instrument/debug-info.js';
import { hasCode, instrument } from '../../c/instrument/instrument.js';
import { LinkReport, objectName } from '../../c/instrument/link-errors.js';
import { Sites } from '../../c/instrument/sites.js';
import { isWithin } from '../node/host-paths.js';
import { CHECKS_HEADER, OWN_FOLDER, SUPPORT_SOURCE, type SourceSet, showPath } from './sources.js';
import type { Tools } from './tools.js';

const PRELUDE = '/command-line.h';

const split = (lines: string[]): string[] => lines.flatMap((line) => line.split(' '));

/** The compiler proper is run directly, because going through its driver would start it twice. */
const COMPILER = split([
  '-cc1 -triple wasm32-unknown-wasip1 -target-cpu generic -O1 -mrelocation-model static',
]);

const SOURCE_FLAGS = split([
  '-x c -std=gnu11 -fgnuc-version=4.2.1 -fvisibility=hidden -ferror-limit 19',
  '-internal-isystem /usr/include -internal-isystem /usr/include/wasm32-wasip1',
  // As on ARM.
  '-ffreestanding -fno-signed-char -fcommon',
  // The optimiser may assume nothing about undefined behaviour, and locals start as zero.
  '-fwrapv -relaxed-aliasing -fno-delete-null-pointer-checks -fno-finite-loops',
  '-ftrivial-auto-var-init=zero -no-enable-noundef-analysis',
  // SDKs have code that is an error now, and was a warning to older compilers.
  '-Wno-error=implicit-function-declaration -Wno-error=implicit-int -Wno-error=int-conversion',
  '-Wno-error=incompatible-pointer-types -Wno-error=incompatible-function-pointer-types',
  '-Wno-error=return-mismatch -Wno-invalid-source-encoding -Wno-deprecated-non-prototype',
  // Of the warnings about formats, those about types would bury the one that matters.
  '-Wno-format -Wnonnull -Wformat-insufficient-args',
  // The optimiser runs later, once the checks are in. They take names from the debug information.
  '-disable-llvm-passes -debug-info-kind=constructor -dwarf-version=4 -emit-llvm',
]);

const SANITIZERS = [
  '-fsanitize=array-bounds,shift-exponent',
  '-fsanitize-recover=array-bounds,shift-exponent',
  // An array at the end of a struct is flexible only if it has no length, or 0, or 1.
  '-fstrict-flex-arrays=1',
];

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

/** Where the compiler sees a file. It has a /usr and a /tmp of its own. */
function mount(path: string): string {
  const inside = isWithin(OWN_FOLDER, path)
    ? join('camboard', relative(OWN_FOLDER, path))
    : join('host', path);
  return `/${inside.split(sep).filter(Boolean).join('/')}`;
}

/** Rewrites the compiler's paths in a text as the user knows them. */
function unmount(text: string): string {
  return text
    .replaceAll(`${mount(process.cwd())}/`, '')
    .replace(/(?<![\w/.])\/host\//g, '/')
    .replace(/(?<![\w/.])\/camboard\//g, 'camboard/');
}

function createTree({ files, searchPath, prelude }: SourceSet): Tree {
  const root: Tree = { [PRELUDE.slice(1)]: prelude };

  function folderAt(parts: string[]): Tree {
    let folder = root;

    for (const part of parts) {
      if (!Object.hasOwn(folder, part)) folder[part] = {};
      folder = folder[part] as Tree;
    }
    return folder;
  }

  for (const folder of searchPath) folderAt(mount(folder).split('/').slice(1));

  for (const [path, bytes] of files) {
    const parts = mount(path).split('/');
    folderAt(parts.slice(1, -1))[parts.at(-1) ?? ''] = bytes;
  }
  return root;
}

class Build {
  readonly #tools: Tools;
  readonly #set: SourceSet;
  readonly #tree: Tree;
  readonly #sites = new Sites();
  #warnings = '';

  constructor(tools: Tools, set: SourceSet) {
    this.#tools = tools;
    this.#set = set;
    this.#tree = createTree(set);
  }

  async run(): Promise<CImage> {
    const modules: string[][] = [];
    for (const source of this.#set.sources) modules.push(await this.#translate(source));
    modules.push(withoutMetadata((await this.#emitIr(SUPPORT_SOURCE, '-w')).lines));

    const exported = findExported(modules);
    const objects: Tree = {};

    for (const [index, lines] of modules.entries()) {
      objects[objectName(index)] = await this.#assemble(connect(lines, exported));
    }

    const image = this.#finish(await this.#link(objects));
    return {
      ...image,
      sites: this.#sites.list,
      variables: this.#sites.variables,
      warnings: this.#warnings,
    };
  }

  async #translate(source: string): Promise<string[]> {
    const { lines, messages } = await this.#emitIr(
      source,
      ...SANITIZERS,
      '-include',
      mount(CHECKS_HEADER),
    );

    this.#warnings += messages;
    if (!hasCode(lines)) {
      this.#warnings += `${showPath(source)}: warning: it compiles to nothing; does it wait for a switch that -D should give?\n`;
    }
    return instrument(lines, this.#sites, (path) =>
      unmount(path.replace(/^(?=host\/|camboard\/)/, '/')),
    );
  }

  async #emitIr(
    source: string,
    ...flags: string[]
  ): Promise<{ lines: string[]; messages: string }> {
    const args = [
      ...COMPILER,
      ...SOURCE_FLAGS,
      `-fmacro-prefix-map=${mount(process.cwd())}/=`,
      ...this.#set.searchPath.map((folder) => `-I${mount(folder)}`),
      ...['-include', PRELUDE, ...flags, mount(source)],

      // The tools' file system copies a whole file at each write, and the IR comes in tiny writes.
      ...['-o', '-'],
    ];
    const { files, output, messages } = await this.#tools.run('clang', args, this.#tree);
    if (!files) {
      throw new CError(`${showPath(source)} does not compile:\n${unmount(messages).trimEnd()}`);
    }

    return { lines: output.split('\n'), messages: unmount(messages) };
  }

  async #assemble(lines: readonly string[]): Promise<Uint8Array> {
    const args = [...COMPILER, '-emit-obj', 'module.ll', '-o', 'module.o'];
    const { files, messages } = await this.#tools.run('clang', args, {
      'module.ll': lines.join('\n'),
    });
    if (!files) {
      throw new CError(
        `the C program has something that WebAssembly cannot do:\n${unmount(messages).trimEnd()}`,
      );
    }

    return files['module.o'] as Uint8Array;
  }

  async #link(objects: Tree): Promise<Uint8Array> {
    const report = new LinkReport(
      [...this.#set.sources, SUPPORT_SOURCE].map(showPath),
      this.#sites,
    );
    const { files, messages } = await this.#tools.run(
      'wasm-ld',
      [...Object.keys(objects), ...LINK_FLAGS],
      objects,
    );
    if (!files) throw new CError(report.explain(messages));

    const binary = new Uint8Array(files['program.wasm'] as Uint8Array);
    const imports = WebAssembly.Module.imports(await WebAssembly.compile(binary));
    if (imports.every(({ module }) => BOARD_MODULES.includes(module))) return binary;

    throw new CError(
      report.explainSystemCall(Buffer.from(files['why.txt'] as Uint8Array).toString()),
    );
  }

  #finish(linked: Uint8Array): Pick<CImage, 'binary' | 'dataSize'> {
    const { binaryen } = this.#tools;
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
}

export function build(tools: Tools, set: SourceSet): Promise<CImage> {
  return new Build(tools, set).run();
}
