// Rewords the linker's messages for someone who has never seen its object files.

import { type Site, describeSite } from '../../kernel/backtrace.js';

const MAX_MESSAGES = 20;

/** The parts of the C library that call a host's operating system, or want a heap of their own. */
const NEEDS_SYSTEM = /\((__wasilibc_real|dlmalloc|sbrk)\./;

export const objectName = (index: number): string => `${index}.o`;

export interface LinkedSource {
  readonly name: string;
  /** For each function, the first place in this source that calls it. */
  readonly firstCalls: ReadonlyMap<string, Site>;
}

export class LinkReport {
  readonly #sources: readonly LinkedSource[];

  /** `sources` are in the order of the object files. */
  constructor(sources: readonly LinkedSource[]) {
    this.#sources = sources;
  }

  explain(output: string): string {
    const missing = [...output.matchAll(/error: (\S+): undefined symbol: (\S+)/g)].map(
      ([, object = '', name = '']) =>
        `${this.#userOf(name, object)}: ${name} is not defined in any source, and the board does not have it`,
    );
    const doubled = [...output.matchAll(/duplicate symbol: (\S+)\n.* in (\S+)\n.* in (\S+)/g)].map(
      ([, name = '', first = '', second = '']) =>
        `${name.replace(/^camboard_command_/, 'the command ')} is defined in both ${this.#sourceOf(first)} and ${this.#sourceOf(second)}`,
    );

    const messages = [...new Set([...missing, ...doubled])];
    const more =
      messages.length > MAX_MESSAGES ? [`and ${messages.length - MAX_MESSAGES} more`] : [];
    return [...messages.slice(0, MAX_MESSAGES), ...more].join('\n') || output.trim();
  }

  /** `extractions` is the linker's table of why it took each part of the C library. */
  explainSystemCall(extractions: string): string {
    const rows = extractions.split('\n').map((line) => line.split('\t'));
    const reasonFor = (part: string | undefined): string[] | undefined =>
      rows.find((row) => row[1] === part);

    let row = rows.find(([, part = '']) => NEEDS_SYSTEM.test(part));
    while (reasonFor(row?.[0])) row = reasonFor(row?.[0]);

    const [object = '', , name = 'a function of the C library'] = row ?? [];
    return `${this.#userOf(name, object)}: ${name} needs a host's operating system, so the board does not have it`;
  }

  #userOf(name: string, object: string): string {
    const site = this.#find(object)?.firstCalls.get(name);
    return site ? describeSite(site) : this.#sourceOf(object);
  }

  #sourceOf(object: string): string {
    return this.#find(object)?.name ?? object;
  }

  #find(object: string): LinkedSource | undefined {
    return this.#sources.find((_, index) => objectName(index) === object);
  }
}
