import type { Site } from '../../kernel/backtrace.js';
import type { Instruction } from './body.js';
import type { Module } from './module.js';

export const CHECK_PREFIX = '__camboard_';

/** The running function's frame on the shadow call stack. Its first word is the site. */
export const FRAME = '%camboard.frame';

/** A call to one of the checks in c/support/. */
export function check(name: string, ...args: string[]): string {
  return `  call void @${CHECK_PREFIX}${name}(${args.join(', ')})`;
}

export function checkWithResult(
  result: string,
  type: string,
  name: string,
  ...args: string[]
): string {
  return `  ${result} = call ${type} @${CHECK_PREFIX}${name}(${args.join(', ')})`;
}

/** The lines of an instrumented function. It keeps the frame's site up to date. */
export class Output {
  readonly lines: string[] = [];
  readonly functionName: string;

  /** The last line of C that an instruction has named. */
  site: Site;

  readonly #module: Module;

  /** The number of the site that the frame is known to hold at this point. */
  #storedSite: number | undefined;
  #temporaries = 0;

  constructor(module: Module, functionName: string, heading: string) {
    this.#module = module;
    this.functionName = functionName;
    this.site = this.siteOf(heading) ?? [functionName, '?', 0];
  }

  siteOf(line: string): Site | undefined {
    return this.#module.siteAt(this.functionName, this.#module.debugInfo.placeOf(line));
  }

  add(...lines: string[]): void {
    this.lines.push(...lines);
  }

  /** Adds lines that can fail, after storing where `origin` is in the source. */
  addAt(origin: Instruction, ...lines: string[]): void {
    this.site = this.siteOf(origin.line) ?? this.site;

    const number = this.#module.sites.numberOf(this.site);
    if (number !== this.#storedSite) this.add(`  store volatile i32 ${number}, ptr ${FRAME}`);

    this.#storedSite = number;
    this.add(...lines);
  }

  enterFunction(): void {
    this.#storedSite = this.#module.sites.numberOf(this.site);
    this.add(checkWithResult(FRAME, 'ptr', 'enter', `i32 ${this.#storedSite}`));
  }

  /** A block can be reached from anywhere, so the frame's site is no longer known. */
  startBlock(label: string): void {
    this.#storedSite = undefined;
    this.add(label);
  }

  temporary(): string {
    this.#temporaries++;
    return `%camboard.${this.#temporaries}`;
  }
}
