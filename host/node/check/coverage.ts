import { resolve } from 'node:path';

import type { CImage } from '../../../c/bridge/program.js';
import { isOurFile } from '../../../kernel/backtrace.js';
import type { SourceCoverage } from '../../../shell/check/report/results.js';
import { splitLines } from '../../../shell/text-files.js';
import { Disk } from '../../compiler/disk.js';

interface Tally {
  readonly lines: Map<number, number>;
  readonly functions: Map<string, number>;
}

/** The report does without the text of a source that has gone since the build. */
function readLines(disk: Disk, path: string): string[] {
  return disk.isFile(path) ? splitLines(disk.read(path).text) : [];
}

/** `counts` are by the numbers of the program's sites. Inline functions of our headers are left out. */
export function coverageOf(
  { sites, countedLines }: CImage,
  counts: ReadonlyMap<number, number>,
): SourceCoverage[] {
  const disk = new Disk();
  const files = new Map<string, Tally>();

  for (const number of countedLines) {
    const site = sites[number];
    if (!site || isOurFile(site[1])) continue;

    const [name, file, line] = site;
    const tally = files.get(file) ?? {
      lines: new Map<number, number>(),
      functions: new Map<string, number>(),
    };

    tally.lines.set(line, (tally.lines.get(line) ?? 0) + (counts.get(number) ?? 0));
    if (!tally.functions.has(name)) tally.functions.set(name, line);
    files.set(file, tally);
  }

  return [...files].map(([name, { lines, functions }]) => ({
    name,
    path: resolve(name),
    text: readLines(disk, resolve(name)),
    lines: new Map([...lines].sort(([a], [b]) => a - b)),
    functions,
  }));
}
