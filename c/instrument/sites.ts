import type { Site } from '../../kernel/backtrace.js';
import type { Variable } from '../bridge/program.js';

/** Each source has a range of numbers to itself, so that it can be compiled alone. */
const NUMBERS_FOR_A_SOURCE = 2 ** 20;

/** Numbers the lines and the variables of a source, so that its checks can name them. */
export class Sites {
  readonly sites: Record<number, Site> = {};
  readonly variables: Record<number, Variable> = {};

  /** The sites whose runs are counted. */
  readonly countedLines = new Set<number>();

  /** For each function, the first place that calls it. */
  readonly firstCalls = new Map<string, Site>();

  readonly #numbers = new Map<string, number>();
  readonly #firstNumber: number;
  #variableCount = 0;

  /** `sourceIndex` is the source's place in its program. */
  constructor(sourceIndex = 0) {
    this.#firstNumber = sourceIndex * NUMBERS_FOR_A_SOURCE;
  }

  numberOf(site: Site): number {
    const key = site.join('\n');
    const number = this.#numbers.get(key) ?? this.#firstNumber + this.#numbers.size;

    this.sites[number] = site;
    this.#numbers.set(key, number);
    return number;
  }

  /** No variable gets 0, which the shadow has where there is none. */
  addVariable(variable: Variable): number {
    const number = this.#firstNumber + ++this.#variableCount;

    this.variables[number] = variable;
    return number;
  }

  noteCall(callee: string, site: Site): void {
    if (!this.firstCalls.has(callee)) this.firstCalls.set(callee, site);
  }
}
