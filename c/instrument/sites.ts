import type { Site } from '../bridge/program.js';

/** Numbers the lines of a program at which something can go wrong. */
export class Sites {
  readonly list: Site[] = [];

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

  noteCall(callee: string, site: Site): void {
    if (!this.firstCalls.has(callee)) this.firstCalls.set(callee, site);
  }
}

export function describeSite([name, file, line]: Site): string {
  return `${file}:${line}: in ${name}`;
}
