// Makes calls between files as forgiving as they are on ARM, and ties the SDK's names to the board.
//
// WebAssembly refuses a call whose type is not exactly the function's, as it is after an implicit
// declaration. So every call that is not seen to match goes through a pointer, where binaryen's
// fpcast-emu pass pads or drops arguments and results.

import type { OsName } from '../../adapter/system.js';
import { END_OF_ARGUMENTS } from '../bridge/abi.js';
import { BOARD_CALLS, VARIADIC_CALLS } from '../bridge/calls/index.js';
import { checkNameOf } from '../bridge/calls/library-checks.js';
import {
  type CallInstruction,
  type Definition,
  parseCall,
  parseDeclaration,
  parseDefinition,
  printCall,
  signatureOf,
  typeOf,
  valueOf,
} from './ir.js';
import { CHECK_PREFIX, check } from './output.js';

/** `rt_thread_init` has the most. */
const MAX_ARGUMENTS = 8;

const CHECK_CALL = new RegExp(`call \\w+ @(${CHECK_PREFIX}\\w+)\\(`);

/**
 * Of the functions that a module takes from elsewhere, those that another module has. One may have
 * another name there, as rk_camera_gc2145_init stands for rk_camera_init.
 */
export type Exported = ReadonlyMap<string, Definition>;

const isBuiltIn = (name: string): boolean => /^(llvm\.|__camboard_)/.test(name);

function definitionsOf(lines: readonly string[]): Definition[] {
  return lines.flatMap((line) => parseDefinition(line) ?? []);
}

/** The functions that a module gives to the others. */
export function findExports(lines: readonly string[]): Definition[] {
  return definitionsOf(lines).filter((each) => each.isExported);
}

/** The functions that a module takes from elsewhere. */
export function findImports(lines: readonly string[]): string[] {
  return lines.flatMap((line) => parseDeclaration(line) ?? []).filter((name) => !isBuiltIn(name));
}

function declareImport(name: string): string {
  const parameters = Array<string>(MAX_ARGUMENTS).fill('i32').join(', ');
  return `declare i32 @board.${name}(${parameters}) "wasm-import-module"="board" "wasm-import-name"="${name}"`;
}

const isVariadic = (call: CallInstruction): boolean => call.head.includes('...)');

/** Variable arguments are passed in memory, which a caller with no prototype does not know. */
function asVariadic(call: CallInstruction, fixed: number | undefined): CallInstruction {
  if (fixed === undefined || isVariadic(call)) return call;

  const types = call.args.slice(0, fixed).map(typeOf);
  return { ...call, head: `${call.head}(${[...types, '...'].join(', ')}) ` };
}

function withEndMarker(call: CallInstruction): CallInstruction {
  if (!isVariadic(call)) return call;
  return { ...call, args: [...call.args, ...END_OF_ARGUMENTS.map((word) => `i32 ${word}`)] };
}

/** The empty assembly keeps the optimiser from making the call direct again. */
function callThrough(pointer: string, call: CallInstruction): string[] {
  return [
    `  ${pointer} = call ptr asm "", "=r,0"(ptr ${call.callee})`,
    printCall({ ...call, callee: pointer }),
  ];
}

const hasOwnCheck = (name: string): boolean =>
  Object.hasOwn(BOARD_CALLS.rtthread, checkNameOf(name));

/** The C library has no checks in it, so they come before the call. */
function checkLibraryCall(name: string, { args }: CallInstruction, index: number): string[] {
  if (hasOwnCheck(name)) {
    const callee = `@board.${checkNameOf(name)}`;
    return callThrough(`%camboard.check.${index}`, {
      head: '  call void ',
      callee,
      args,
      tail: '',
    });
  }

  const pointers = args.filter((each) => typeOf(each) === 'ptr');
  return pointers.map((pointer) => check('library_pointer', `ptr ${valueOf(pointer)}`));
}

/** What older compilers allow: a variable that is defined twice, and an `inline` with no other copy. */
function loosenLinkage(line: string): string {
  return line
    .replace(/^(@\S+ = )common /, '$1weak ')
    .replace(/^define available_externally /, 'define linkonce_odr ');
}

/** The checks of c/support/memory.c are declared as they are called. */
function declareChecks(lines: readonly string[]): string[] {
  const known = new Set(lines.map((line) => parseDeclaration(line) ?? parseDefinition(line)?.name));
  const declarations: string[] = [];

  for (const line of lines) {
    const name = CHECK_CALL.exec(line)?.[1];
    const call = name && !known.has(name) ? parseCall(line) : undefined;
    if (!call) continue;

    known.add(name);
    declarations.push(`declare ${signatureOf(call.head, call.args).replace(' ', ` @${name}`)}`);
  }
  return declarations;
}

export function connect(
  lines: readonly string[],
  exported: Exported,
  os: OsName = 'rtthread',
): string[] {
  const foreign = new Set(findImports(lines));
  const isBoardFunction = (name: string): boolean =>
    foreign.has(name) && !exported.has(name) && Object.hasOwn(BOARD_CALLS[os], name);

  const own = new Map(definitionsOf(lines).map((each) => [each.name, each]));

  function throughPointer(line: string, index: number): string[] {
    const call = parseCall(line);
    if (!call || isBuiltIn(call.callee.slice(1))) return [line];

    const name = call.callee.startsWith('@') ? call.callee.slice(1) : '';
    if (own.get(name)?.signature === signatureOf(call.head, call.args)) {
      return [printCall(withEndMarker(call))];
    }

    const definition = own.get(name) ?? exported.get(name);
    const fixed = definition ? definition.fixedParameters : VARIADIC_CALLS.get(name);
    const isLibrary = foreign.has(name) && !definition && !isBoardFunction(name);

    return [
      ...(isLibrary ? checkLibraryCall(name, call, index) : []),
      ...callThrough(`%camboard.callee.${index}`, withEndMarker(asVariadic(call, fixed))),
    ];
  }

  /** Under their own names, the linker would take `strlen` and its like from the C library. */
  function rename(line: string): string {
    const declared = parseDeclaration(line);
    if (declared !== undefined && isBoardFunction(declared)) return declareImport(declared);

    const target = exported.get(declared ?? '')?.name;
    if (target && target !== declared && (foreign.has(target) || own.has(target))) return '';

    return line.replace(/"[^"]*"|@([-\w.$]+)/g, (token, name?: string) => {
      if (!name) return token;
      return isBoardFunction(name) ? `@board.${name}` : `@${exported.get(name)?.name ?? name}`;
    });
  }

  const connected = lines.flatMap(throughPointer).map(rename).map(loosenLinkage);
  const libraryChecks = [...foreign].filter(hasOwnCheck).map(checkNameOf);

  return [...connected, ...declareChecks(connected), ...libraryChecks.map(declareImport)];
}
