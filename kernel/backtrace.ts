// Where a call comes from, for reports.

/** A line of C. */
export type Site = readonly [functionName: string, file: string, line: number];

export interface Backtrace {
  /** Such as `thread main`, or `an interrupt handler`. */
  readonly context: string;
  /** The C functions that are running in it, the innermost first. Empty if there is no C. */
  readonly sites: readonly Site[];
}

/** The maker of what the board and its drivers set up for themselves. */
export const THE_BOARD: Backtrace = { context: 'the board', sites: [] };

/** How many callers a report lists. */
const MAX_CALLERS = 8;

/** How many callers are named on one line. */
const MAX_CALLERS_IN_LINE = 3;

export const lineOf = ([, file, line]: Site): string => `${file}:${line}`;

/** Whether a file, as messages name it, is one of the headers or sources that camboard supplies. */
export const isOurFile = (file: string): boolean =>
  /^camboard\/(include|layers|support)\//.test(file);

/** As a message starts: `a.c:3: in probe`. */
export function describeSite(site: Site): string {
  return `${lineOf(site)}: in ${site[0]}`;
}

/** Puts the innermost site, if there is one, before a message. */
export function locateMessage(message: string, [site]: readonly Site[]): string {
  return site ? `${describeSite(site)}: ${message}` : message;
}

/** A line for each site but the innermost. A recursion is shown once. */
export function describeCallers(sites: readonly Site[]): string[] {
  const all = sites.slice(1).map((site) => `called from ${site[0]} at ${lineOf(site)}`);
  const lines = [...new Set(all)];
  return lines.length > MAX_CALLERS ? [...lines.slice(0, MAX_CALLERS), '...'] : lines;
}

/** Where it was made, and then a line for each caller. */
export function describeMaker({ context, sites }: Backtrace): [place: string, ...string[]] {
  const [site] = sites;
  return [site ? `in ${site[0]} at ${lineOf(site)}` : `by ${context}`, ...describeCallers(sites)];
}

/** Completes "allocated ...": `in probe at a.c:3, called from main at a.c:9`, or `by thread main`. */
export function describeBacktrace(backtrace: Backtrace): string {
  return describeMaker(backtrace)
    .slice(0, 1 + MAX_CALLERS_IN_LINE)
    .join(', ');
}
