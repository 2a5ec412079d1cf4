import type { Site } from '../../kernel/backtrace.js';
import { DebugInfo, type Place } from './debug-info.js';
import { NAME } from './ir.js';
import type { Sites } from './sites.js';
import { Types, isScalar, leadingType } from './types.js';

export const GLOBAL = new RegExp(`^(@${NAME}) = ((?:[\\w()]+ )*?(?:global|constant) )(.*)`);

/** What the passes need to know about one source's module as a whole. */
export class Module {
  readonly sites: Sites;
  readonly types: Types;
  readonly debugInfo: DebugInfo;
  /** Whether its lines are counted, and its threads can be held up. */
  readonly isForCheck: boolean;

  /** Each global's type and initial value, by its name. */
  readonly #globals = new Map<string, string>();
  readonly #showPath: (path: string) => string;

  /** `showPath` turns a path of the compiler's into one that the user knows. */
  constructor(
    lines: readonly string[],
    sites: Sites,
    showPath: (path: string) => string,
    isForCheck: boolean,
  ) {
    this.isForCheck = isForCheck;
    this.sites = sites;
    this.types = new Types(lines);
    this.debugInfo = new DebugInfo(lines);
    this.#showPath = showPath;

    for (const line of lines) {
      const [, name, , content] = GLOBAL.exec(line) ?? [];
      if (name && content) this.#globals.set(name, content);
    }
  }

  contentOf(global: string): string {
    return this.#globals.get(global) ?? '';
  }

  /** Whether `pointer` is the name of a global that is one number or pointer, of this type. */
  isScalarGlobal(pointer: string, type: string): boolean {
    return isScalar(type) && leadingType(this.contentOf(pointer)) === type;
  }

  siteAt(functionName: string, place: Place | undefined): Site | undefined {
    return place && [functionName, this.#showPath(place.file), place.line];
  }
}
