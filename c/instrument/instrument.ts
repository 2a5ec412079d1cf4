// Puts the checks of c/support/checks.h into a module. It runs before the optimiser, which would
// otherwise remove or exploit the mistakes that they look for.

import { CError } from '../bridge/errors.js';
import type { Site } from '../bridge/program.js';
import {
  type CallInstruction,
  LABEL,
  LABEL_USE,
  SourceMap,
  parseCall,
  parseDefinition,
  splitOperands,
  valueOf,
} from './ir.js';
import { type Sites, describeSite } from './sites.js';

const CHECK_PREFIX = '__camboard_';
const FRAME = '%camboard.frame';

const TYPE_SIZES: Readonly<Record<string, number>> = { ptr: 4, float: 4, double: 8, fp128: 16 };

/** Assembly that only keeps accesses in order, as they are here anyway. */
const BARRIER = /^(\s|;|\\0[9A]|nop|dsb|dmb|isb|sy|0xF)*$/i;

const check = (name: string, ...args: string[]): string =>
  `  call void @${CHECK_PREFIX}${name}(${args.join(', ')})`;

function sizeOf(type: string): number {
  return TYPE_SIZES[type] ?? Math.ceil(Number(/^i(\d+)$/.exec(type)?.[1] ?? 8) / 8);
}

/** Every loop has a jump to a label that stands above it. Gives that jump, for each such label. */
function findLoops(body: readonly string[]): Map<string, string> {
  const seen = new Set<string>();
  const jumps = new Map<string, string>();

  for (const line of body) {
    const label = LABEL.exec(line)?.[1];
    if (label) seen.add(label);

    for (const [, target = ''] of line.matchAll(LABEL_USE)) {
      if (seen.has(target)) jumps.set(target, line);
    }
  }
  return jumps;
}

class FunctionInstrumenter {
  readonly lines: string[] = [];

  readonly #sites: Sites;
  readonly #siteOf: (line: string) => Site | undefined;

  /** Its own variables, which need no check. */
  readonly #locals = new Set<string>();

  #site: Site;
  /** The site that the frame is known to hold at this point. */
  #storedSite: number | undefined;
  #temporaries = 0;

  constructor(sites: Sites, start: Site, siteOf: (line: string) => Site | undefined) {
    this.#sites = sites;
    this.#site = start;
    this.#siteOf = siteOf;
  }

  instrument(body: readonly string[]): void {
    const loops = findLoops(body);
    const prologueEnd = body.findIndex((line) => !LABEL.test(line) && !line.includes(' = alloca '));
    let loopJump: string | undefined;

    for (const [index, line] of body.entries()) {
      if (index === prologueEnd) this.#enter();

      // A block's phi nodes must come first in it.
      if (loopJump !== undefined && !line.includes(' = phi ')) {
        this.#emit(loopJump, check('iterate', `ptr ${FRAME}`));
        loopJump = undefined;
      }

      const label = LABEL.exec(line)?.[1];
      if (label) {
        loopJump = loops.get(label);
        this.#storedSite = undefined;
      }
      this.#instruction(line, index >= prologueEnd);
    }
  }

  #enter(): void {
    this.#storedSite = this.#sites.numberOf(this.#site);
    this.lines.push(`  ${FRAME} = call ptr @${CHECK_PREFIX}enter(i32 ${this.#storedSite})`);
    this.#checkStack();
  }

  #checkStack(): void {
    const pointer = this.#temporary();
    this.lines.push(
      `  ${pointer} = call ptr @llvm.stacksave.p0()`,
      check('check_stack', `ptr ${pointer}`),
    );
  }

  #instruction(line: string, isAfterPrologue: boolean): void {
    const [, result = '', opcode, operands = ''] =
      /^ {2}(?:(%\S+) = )?(\w+) ?(?:volatile )?(.*)/.exec(line) ?? [];
    const call = parseCall(line);

    if (/^[^"]*\bcall [^"]*\basm /.test(line)) return this.#assembly(line, result);
    if (call) return this.#call(line, call);

    switch (opcode) {
      case 'alloca':
        this.#locals.add(result);
        this.lines.push(line);
        if (isAfterPrologue) this.#checkStack();
        return;

      case 'load':
        return this.#load(line, result, splitOperands(operands));

      case 'store':
        return this.#store(line, splitOperands(operands));

      case 'sdiv':
      case 'udiv':
      case 'srem':
      case 'urem':
        return this.#divide(line, splitOperands(operands.replace(/^exact /, '')));

      case 'unreachable':
        return this.#emit(line, check('unreachable'), line);

      case 'ret':
        return void this.lines.push(check('leave', `ptr ${FRAME}`), line);

      default:
        this.lines.push(line);
    }
  }

  #isSafe(pointer: string): boolean {
    const value = valueOf(pointer);
    return value.startsWith('@') || this.#locals.has(value);
  }

  #load(line: string, result: string, [type = '', pointer = '']: string[]): void {
    if (this.#isSafe(pointer) || type.startsWith('atomic')) this.lines.push(line);
    else if (type === 'i32')
      this.#emit(line, `  ${result} = call i32 @${CHECK_PREFIX}load(${pointer})`);
    else this.#emit(line, check('check_read', pointer, `i32 ${sizeOf(type)}`), line);
  }

  #store(line: string, [value = '', pointer = '']: string[]): void {
    const [type = ''] = value.split(' ');

    if (this.#isSafe(pointer) || type === 'atomic') this.lines.push(line);
    else if (type === 'i32') this.#emit(line, check('store', pointer, value));
    else this.#emit(line, check('check_write', pointer, `i32 ${sizeOf(type)}`), line);
  }

  #divide(line: string, [dividend = '', divisor = '']: string[]): void {
    const [type = ''] = dividend.split(' ');
    if (!/^i\d+$/.test(type) || /^-?[1-9]/.test(divisor)) return void this.lines.push(line);

    const isZero = this.#temporary();
    this.#emit(
      line,
      `  ${isZero} = icmp eq ${type} ${divisor}, 0`,
      check('check_divisor', `i1 ${isZero}`),
      line,
    );
  }

  #call(line: string, { callee, args }: CallInstruction): void {
    if (/^@llvm\.mem(cpy|move|set)\./.test(callee)) {
      const [to, from, size] = args.map(valueOf);
      const reads = callee.includes('memset')
        ? []
        : [check('check_read', `ptr ${from}`, `i32 ${size}`)];
      return this.#emit(line, ...reads, check('check_write', `ptr ${to}`, `i32 ${size}`), line);
    }

    if (!callee.startsWith('@'))
      return this.#emit(line, check('check_call', `ptr ${callee}`), line);
    if (callee.startsWith('@llvm.lifetime.')) return void this.lines.push(line);

    this.#emit(line, line);
    this.#sites.noteCall(callee.slice(1), this.#site);
  }

  #assembly(line: string, result: string): void {
    if (result === '' && BARRIER.test(/"([^"]*)"/.exec(line)?.[1] ?? '')) return;

    const place = describeSite(this.#siteOf(line) ?? this.#site);
    throw new CError(`${place}: inline assembly cannot run here, except for barriers and nop`);
  }

  /** Adds lines that can fail, after noting where `origin` is in the source. */
  #emit(origin: string, ...lines: string[]): void {
    this.#site = this.#siteOf(origin) ?? this.#site;

    const number = this.#sites.numberOf(this.#site);
    if (number !== this.#storedSite)
      this.lines.push(`  store volatile i32 ${number}, ptr ${FRAME}`);

    this.#storedSite = number;
    this.lines.push(...lines);
  }

  #temporary(): string {
    return `%camboard.${this.#temporaries++}`;
  }
}

/** `showPath` iterations a path of the compiler's into one that the user knows. */
export function instrument(
  lines: readonly string[],
  sites: Sites,
  showPath: (path: string) => string,
): string[] {
  const sourceMap = new SourceMap(lines);
  const pieces: string[][] = [];

  for (let index = 0; index < lines.length; index++) {
    const heading = lines[index] ?? '';
    const name = parseDefinition(heading)?.name;

    pieces.push([heading]);
    if (name === undefined || name.startsWith(CHECK_PREFIX)) continue;

    const siteOf = (line: string): Site | undefined => {
      const place = sourceMap.placeOf(line);
      return place && [name, showPath(place.file), place.line];
    };

    const end = lines.indexOf('}', index);
    const instrumenter = new FunctionInstrumenter(sites, siteOf(heading) ?? [name, '?', 0], siteOf);

    instrumenter.instrument(lines.slice(index + 1, end));
    pieces.push(instrumenter.lines);
    index = end - 1;
  }
  return pieces.flat();
}

export function hasCode(lines: readonly string[]): boolean {
  return lines.some(
    (line) => /^(define |@\w+ = )/.test(line) && !line.includes(`@${CHECK_PREFIX}`),
  );
}
