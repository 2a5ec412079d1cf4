import type { Site } from '../../kernel/backtrace.js';
import type { Variable } from '../bridge/program.js';

/** Numbers the lines and the variables of a program, so that its checks can name them. */
export class Sites {
  readonly list: Site[] = [];
  readonly variables: Variable[] = [];

  /** For each function, the first place that calls it. */
  readonly firstCalls = new Map<string, Site>();

  readonly #numbers = new Map<string, number>();

  numberOf(site: Site): number {
    const key = site.join('\n');
    const number = this.#numbers.get(key) ?? this.list.length;

    this.list[number] = site;
    this.#numbers.set(key, number);
    return number;
  }

  /** Numbers start at 1, because the shadow has 0 where there is no variable. */
  addVariable(variable: Variable): number {
    return this.variables.push(variable);
  }

  noteCall(callee: string, site: Site): void {
    if (!this.firstCalls.has(callee)) this.firstCalls.set(callee, site);
  }
}
