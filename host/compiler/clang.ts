// From a source to an object file, in two steps: only the second depends on the other sources.

import { dirname, posix } from 'node:path';

import type { Tree } from '@yowasp/clang';

import type { OsName } from '../../adapter/system.js';
import { CError } from '../../c/bridge/errors.js';
import type { Declarations, Variable } from '../../c/bridge/program.js';
import { type Exported, connect, findExports, findImports } from '../../c/instrument/connect.js';
import { withoutMetadata } from '../../c/instrument/debug-info.js';
import { readDeclarations } from '../../c/instrument/declarations.js';
import { hasCode, instrument } from '../../c/instrument/instrument.js';
import type { Definition } from '../../c/instrument/ir.js';
import { Sites } from '../../c/instrument/sites.js';
import type { Site } from '../../kernel/backtrace.js';
import type { Include } from './includes.js';
import { OWN_FOLDER, mount, showPath, unmount } from './paths.js';
import { findSwitches } from './switches.js';
import { type ToolResult, runLlvm, split } from './tools.js';
import { CHECKS_HEADER, type UnitFiles } from './unit.js';

const PRELUDE = '/command-line.h';
const OVERLAY = '/overlay.json';

/** The tools' file system skips a `..` in a path. Through an overlay, clang resolves it first. */
const OVERLAY_TEXT = JSON.stringify({
  version: 0,
  roots: ['/host', '/camboard'].map((name) => ({
    type: 'directory-remap',
    name,
    'external-contents': name,
  })),
});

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
  // Linux is built without this one, and GCC leaves it off.
  '-Wno-pointer-sign',
  // Of the warnings about formats, those about types would bury the one that matters.
  '-Wno-format -Wnonnull -Wformat-insufficient-args',
]);

/** The optimiser runs later, once the checks are in. They take names from the debug information. */
const EMIT_IR = split([
  '-disable-llvm-passes -debug-info-kind=constructor -dwarf-version=4 -emit-llvm',
]);

const SANITIZERS = [
  '-fsanitize=array-bounds,shift-exponent',
  '-fsanitize-recover=array-bounds,shift-exponent',
  // An array at the end of a struct is flexible only if it has no length, or 0, or 1.
  '-fstrict-flex-arrays=1',
];

/** What the rest of a build needs to know about a source. */
export interface Summary {
  readonly exports: readonly Definition[];
  readonly imports: readonly string[];
  readonly sites: Readonly<Record<number, Site>>;
  readonly variables: Readonly<Record<number, Variable>>;
  readonly countedLines: readonly number[];
  readonly firstCalls: ReadonlyMap<string, Site>;
  readonly warnings: string;
  /** Set if it compiles to nothing: the switches that it waits for. */
  readonly waitsFor: readonly string[] | undefined;
}

export type Translation =
  | { readonly summary: Summary; readonly ir: string }
  | { readonly failure: string; readonly missing: Include | undefined };

function createTree({ files, searchPath, prelude }: UnitFiles): Tree {
  const root: Tree = { [PRELUDE.slice(1)]: prelude, [OVERLAY.slice(1)]: OVERLAY_TEXT };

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

function runOn(unit: UnitFiles, flags: readonly string[]): Promise<ToolResult> {
  const args = [
    ...COMPILER,
    ...SOURCE_FLAGS,
    `-fmacro-prefix-map=${mount(process.cwd())}/=`,
    ...['-ivfsoverlay', OVERLAY],
    ...unit.searchPath.map((folder) => `-I${mount(folder)}`),
    ...[PRELUDE, ...(unit.firstHeaders ?? []).map(mount)].flatMap((path) => ['-include', path]),
    ...flags,
    mount(unit.source),

    // The tools' file system copies a whole file at each write, and the IR comes in tiny writes.
    ...['-o', '-'],
  ];
  return runLlvm('clang', args, createTree(unit));
}

/** The header that the compiler did not find. It may be there, under a name that macros have made. */
function missingHeader(unit: UnitFiles, messages: string): Include | undefined {
  const [, from, name] = /^(.*):\d+:\d+: fatal error: '(.*)' file not found/m.exec(messages) ?? [];
  if (name === undefined) return undefined;

  const includer = [...unit.files.keys()].find((path) => from && mount(path) === posix.join(from));
  return { name, folder: includer ? dirname(includer) : OWN_FOLDER };
}

async function switchesOf(unit: UnitFiles): Promise<string[]> {
  const { output } = await runOn(unit, ['-E', '-dM']);
  const [source = '', ...headers] = [...unit.files.values()].map((bytes) =>
    new TextDecoder().decode(bytes),
  );
  return findSwitches(source, headers, output);
}

const showIrPath = (path: string): string => unmount(path.replace(/^(?=host\/|camboard\/)/, '/'));

/** The first step: from C to LLVM's IR, with the checks in it. */
export async function translate(unit: UnitFiles): Promise<Translation> {
  const isChecked = unit.role !== 'support';
  const checks = isChecked ? [...SANITIZERS, '-include', mount(CHECKS_HEADER)] : [];
  const { files, output, messages } = await runOn(unit, [...EMIT_IR, ...checks]);

  if (!files) {
    return {
      failure: `${showPath(unit.source)} does not compile:\n${unmount(messages).trimEnd()}`,
      missing: missingHeader(unit, messages),
    };
  }

  const plain = output.split('\n');
  const numbers = new Sites(unit.index);
  const lines = isChecked
    ? instrument(plain, numbers, showIrPath, unit.isForCheck)
    : withoutMetadata(plain);
  const isEmpty = unit.role === 'user' && !hasCode(plain);

  return {
    ir: lines.join('\n'),
    summary: {
      exports: findExports(lines),
      imports: findImports(lines),
      sites: numbers.sites,
      variables: numbers.variables,
      countedLines: [...numbers.countedLines],
      firstCalls: numbers.firstCalls,
      warnings: unit.role === 'user' ? unmount(messages) : '',
      waitsFor: isEmpty ? await switchesOf(unit) : undefined,
    },
  };
}

/** The second step: from that IR to an object file. */
export async function assemble(ir: string, exported: Exported, os: OsName): Promise<Uint8Array> {
  const args = [...COMPILER, '-emit-obj', 'module.ll', '-o', 'module.o'];
  const { files, messages } = await runLlvm('clang', args, {
    'module.ll': connect(ir.split('\n'), exported, os).join('\n'),
  });

  if (!files) {
    throw new CError(
      `the C program has something that WebAssembly cannot do:\n${unmount(messages).trimEnd()}`,
    );
  }
  return files['module.o'] as Uint8Array;
}

/** The structs and commands that a unit's headers declare. Unset if it does not compile. */
export async function describe(unit: UnitFiles): Promise<Declarations | undefined> {
  const { files, output } = await runOn(unit, [...EMIT_IR, '-debug-info-kind=unused-types']);
  return files && readDeclarations(output.split('\n'));
}
