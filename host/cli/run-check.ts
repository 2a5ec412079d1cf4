// `camboard check`.

import { resolve } from 'node:path';

import type { FileWriter } from '../../bsp/files/file-system.js';
import type { CProgram } from '../../c/bridge/program.js';
import { verdictOf } from '../../shell/check/outcome.js';
import { toJunit } from '../../shell/check/report/junit.js';
import { toLcov } from '../../shell/check/report/lcov.js';
import { toPage } from '../../shell/check/report/page.js';
import { type Results, countOf, toReport } from '../../shell/check/report/results.js';
import { toSummary } from '../../shell/check/report/summary.js';
import { OptionError, isExpected } from '../../util/errors.js';
import { printable } from '../../util/text.js';
import { CheckSession, type PlannedCase } from '../node/check/session.js';
import { createFile } from '../node/file-writer.js';
import { checkNotInUse, filesInUse, inputsOf, sceneInUse } from '../node/inputs.js';
import { toDataUrl } from '../node/pictures.js';
import { type BoardFlags, toBoardOptions } from './board-flags.js';
import { Progress } from './progress.js';
import { onStopSignal, statusAfterSignal } from './signals.js';
import { EXIT_FAILED, EXIT_OK, EXIT_USAGE, printFailure } from './stdio.js';
import { sceneFileOf, withProgram } from './with-board.js';

export interface CheckFlags extends BoardFlags {
  command?: string[];
  list?: boolean;
  only?: string;
  seeds?: number;
  shard?: string;
  junit?: string;
  json?: string;
  report?: string;
  coverage?: string;
}

type Render = (results: Results) => string | Promise<string>;

const REPORTS = {
  junit: toJunit,
  json: (results) => `${JSON.stringify(toReport(results), undefined, 2)}\n`,
  report: (results) => toPage(results, toDataUrl),
  coverage: toLcov,
} satisfies Record<string, Render>;

interface OpenReport {
  readonly file: FileWriter;
  readonly render: Render;
}

/** No report may replace an input, or another report. */
function checkReportPaths(flags: CheckFlags, scripts: string[]): void {
  const inputs = [
    ...inputsOf(toBoardOptions(flags)),
    ...sceneInUse(sceneFileOf(flags)),
    ...filesInUse('a script', scripts),
  ];
  const taken = (flags.trace ?? []).map((path) => resolve(path));

  for (const flag of Object.keys(REPORTS)) {
    const path = flags[flag as keyof typeof REPORTS];
    if (path === undefined) continue;

    checkNotInUse(path, inputs);
    if (taken.includes(resolve(path)) && !path.startsWith('/dev/')) {
      throw new OptionError(`--${flag}`, 'a file of its own', path);
    }
    taken.push(resolve(path));
  }
  for (const path of flags.trace ?? []) checkNotInUse(path, inputs);
}

/** A path that cannot be written is found now, and not after the cases have run. */
async function openReports(flags: CheckFlags, opened: OpenReport[]): Promise<void> {
  for (const [flag, render] of Object.entries(REPORTS)) {
    const path = flags[flag as keyof typeof REPORTS];
    if (path !== undefined) opened.push({ file: await createFile(path), render });
  }
}

async function runWithProgress(
  session: CheckSession,
  cases: readonly PlannedCase[],
): Promise<Results> {
  const progress = new Progress(cases.length, 'cases');
  let [done, failed] = [0, 0];

  process.stderr.write(`checking ${printable(session.description)}\n`);

  try {
    return await session.run(cases, ({ outcome }) => {
      if (verdictOf(outcome) === 'fail') failed++;
      progress.update(++done, failed > 0 ? `, ${failed} failed` : '');
    });
  } finally {
    progress.clear();
  }
}

async function check(
  flags: CheckFlags,
  scripts: string[],
  program: CProgram | undefined,
): Promise<number> {
  const session = new CheckSession({ ...toBoardOptions(flags), scripts }, program);
  const reports: OpenReport[] = [];

  // No report is half written: the files are only replaced at the end.
  const stopListening = onStopSignal(() => process.exit(statusAfterSignal()));

  try {
    const cases = await session.plan();

    if (flags.list) {
      process.stdout.write(cases.map(({ name }) => `${printable(name)}\n`).join(''));
      return EXIT_OK;
    }

    await openReports(flags, reports);
    const results = await runWithProgress(session, cases);
    process.stdout.write(toSummary(results));

    for (const { file, render } of reports) await file.write(Buffer.from(await render(results)));
    for (const { file } of reports.splice(0)) await file.commit();

    const failures = countOf(results, 'fail') + (flags.strict ? countOf(results, 'warn') : 0);
    return failures > 0 ? EXIT_FAILED : EXIT_OK;
  } finally {
    stopListening();
    session.close();
    for (const { file } of reports) await file.discard();
  }
}

/** Whatever keeps the cases from running, a failed build too, ends it with the status of a wrong call. */
export async function runCheck(flags: CheckFlags, scripts: string[]): Promise<number> {
  if (flags.command) throw new OptionError('-c', 'left out: give check a script', flags.command[0]);
  if (flags.coverage !== undefined && !flags.csrc) {
    throw new OptionError('--coverage', 'given with --csrc, as it is of your C', flags.coverage);
  }

  try {
    checkReportPaths(flags, scripts);
    return await withProgram({ ...flags, isForCheck: true }, scripts, (program) =>
      check(flags, scripts, program),
    );
  } catch (error) {
    if (!isExpected(error)) throw error;

    printFailure(error);
    return EXIT_USAGE;
  }
}
