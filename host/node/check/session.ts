// One run of `check`: finds what is under test, lists the cases, and runs those that are chosen.

import { availableParallelism } from 'node:os';

import { BOARD_DEFAULTS, BOARD_OPTIONS } from '../../../bsp/board/options.js';
import type { CProgram } from '../../../c/bridge/program.js';
import { SENSOR_DEVICE_NAME } from '../../../drivers/camera/camera.js';
import { RK_VICAP_DEVICE_NAME } from '../../../drivers/vicap/api.js';
import type { Script, Subject } from '../../../shell/check/case.js';
import { groupsFor } from '../../../shell/check/groups.js';
import { type Outcome, verdictOf } from '../../../shell/check/outcome.js';
import type { CaseResult, Results } from '../../../shell/check/report/results.js';
import { DEFAULT_SEEDS, MAX_SEEDS } from '../../../shell/check/seeds.js';
import { readLines } from '../../../shell/text-files.js';
import { CamboardError, OptionError } from '../../../util/errors.js';
import { quote } from '../../../util/text.js';
import { chunksOf } from '../read-file.js';
import type { CheckOptions } from './check-driver.js';
import { coverageOf } from './coverage.js';
import { argumentsFor } from './rerun.js';
import { type Runner, createRunner } from './runners.js';
import { type Identity, type Task, addCounts } from './tasks.js';

/** Each takes about 200 MB. */
const MAX_JOBS = 16;

const MAX_SCRIPT_LINES = 100_000;

/** A case, or the failure of what had to come before a group's cases could be listed. */
export interface PlannedCase {
  readonly name: string;
  run(): Promise<Outcome>;
}

/** A script's path is part of its cases' names, and of the command that repeats them. */
const unlikeAFlag = (path: string): string => (path.startsWith('-') ? `./${path}` : path);

async function readScript(name: string): Promise<Script> {
  const lines: string[] = [];

  for await (const line of readLines(chunksOf(name))) {
    if (lines.push(line) > MAX_SCRIPT_LINES) {
      throw new CamboardError(`${name} has over ${MAX_SCRIPT_LINES} lines`);
    }
  }

  if (lines.every((line) => line.trim() === '')) {
    throw new CamboardError(`${name} has no line to run`);
  }
  return { name, lines };
}

function parseShard(text: unknown = '1/1'): { index: number; count: number } {
  const [, index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(String(text))?.map(Number) ?? [];

  if (index >= 1 && index <= count) return { index, count };
  throw new OptionError('the shard', 'i/n with i from 1 to n, such as 2/4', text);
}

function checkOptions({ usb, only, seeds = DEFAULT_SEEDS, shard }: CheckOptions): void {
  if (usb !== undefined) {
    throw new OptionError('usb', 'left out: check tests sensor_0 and vicap_0', usb);
  }
  if (only !== undefined && typeof only !== 'string') throw new OptionError('only', 'text', only);

  if (!Number.isInteger(seeds) || seeds < 0 || seeds > MAX_SEEDS) {
    throw new OptionError('seeds', `a whole number up to ${MAX_SEEDS}`, seeds);
  }
  parseShard(shard);
}

/** Whether a group can have a case whose name starts so. Text with no slash may be in any name. */
function mayHave(group: string, only: string, groups: readonly string[]): boolean {
  const isPath = groups.some((name) => only.startsWith(`${name.split('/')[0]}/`));
  return !isPath || `${group}/`.startsWith(only) || only.startsWith(`${group}/`);
}

export class CheckSession {
  readonly #options: CheckOptions;
  readonly #program: CProgram | undefined;
  readonly #runner: Runner;
  readonly #lineCounts = new Map<number, number>();

  /** What is under test, in words. It is known once the cases have been planned. */
  description = '';

  constructor(options: CheckOptions, program: CProgram | undefined) {
    checkOptions(options);

    const forBoards = Object.entries(options).filter(([name]) =>
      [...BOARD_OPTIONS, 'trace', 'table'].includes(name),
    );
    const workshop = { options: Object.fromEntries(forBoards), program, setUp: options.setUp };

    this.#options = { ...options, scripts: [options.scripts ?? []].flat().map(unlikeAFlag) };
    this.#program = program;
    this.#runner = createRunner(workshop, Math.min(MAX_JOBS, availableParallelism()));
  }

  /** Lists the chosen cases. Throws if there are none, as a run that tests nothing must not pass. */
  async plan(): Promise<PlannedCase[]> {
    const { only = '', shard, trace } = this.#options;
    const { index, count } = parseShard(shard);

    const all = await this.#listCases(only);
    const exact = all.filter(({ name }) => name === only);
    const chosen =
      exact.length > 0
        ? exact
        : all.filter(({ name }) => name.includes(only) || this.#isFailedSurvey(name));

    if (chosen.length === 0) {
      throw new CamboardError(`no case has ${quote(only)} in its name: --list shows them`);
    }
    if (chosen.length < index) {
      throw new CamboardError(`shard ${shard} has no case, as there are only ${chosen.length}`);
    }
    if (trace && chosen.length > 1) {
      throw new OptionError('a trace', 'of one case, which --only names', [trace].flat()[0]);
    }

    return chosen.filter((_, position) => position % count === index - 1);
  }

  async run(
    cases: readonly PlannedCase[],
    onResult: (result: CaseResult) => void = () => {},
  ): Promise<Results> {
    const common = argumentsFor(this.#options);

    const results = await Promise.all(
      cases.map(async (each) => {
        const result = {
          name: each.name,
          outcome: await each.run(),
          rerun: [...common, '--only', each.name],
        };

        onResult(result);
        return result;
      }),
    );

    const [first] = results;
    if (
      first &&
      results.every(({ outcome }) => verdictOf(outcome) === 'skip') &&
      !this.#options.shard
    ) {
      throw new CamboardError(
        `nothing has been tested, as every case is skipped. ${first.name}: ${first.outcome.skipped}`,
      );
    }

    const coverage = this.#program ? coverageOf(this.#program.image, this.#lineCounts) : [];
    return { subject: this.description, cases: results, coverage };
  }

  close(): void {
    this.#runner.close();
  }

  /** A failed boot or survey is always run, as it may hide the case that `--only` names. */
  #isFailedSurvey(name: string): boolean {
    return name === 'boot' || name.endsWith('/survey');
  }

  async #do(task: Task): Promise<Outcome & { result?: unknown }> {
    const { lineCounts, ...run } = await this.#runner.run(task);

    addCounts(this.#lineCounts, lineCounts);
    return run;
  }

  async #listCases(only: string): Promise<PlannedCase[]> {
    const { scripts: paths = [], seeds = DEFAULT_SEEDS, os = BOARD_DEFAULTS.os } = this.#options;
    const scripts = await Promise.all([...new Set([paths].flat())].map(readScript));
    const unknown = { sensor: false, vicap: false, api: this.#program?.image.api, scripts, seeds };

    const boot = await this.#do({ kind: 'identify', subject: unknown });
    const subject = { ...unknown, ...(boot.result as Identity | undefined) };
    const parts = [
      subject.sensor && SENSOR_DEVICE_NAME,
      subject.vicap && RK_VICAP_DEVICE_NAME,
      ...scripts.map(({ name }) => name),
    ];

    this.description = `${parts.filter(Boolean).join(', ') || 'the boot'} on ${os}`;
    if (!boot.result) return [{ name: 'boot', run: () => Promise.resolve(boot) }];

    if (!parts.some(Boolean)) {
      throw new CamboardError(
        'the C program registers neither sensor_0 nor vicap_0, so there is nothing to check. For an application, give a script that runs it',
      );
    }

    const names = groupsFor(subject).map(({ name }) => name);
    const survey = async (groups: string[]): Promise<PlannedCase[]> =>
      (await Promise.all(groups.map((name) => this.#casesOf(name, subject)))).flat();

    // A survey takes time, so the groups whose names `only` starts with come first.
    const likely = names.filter((name) => mayHave(name, only, names));
    const cases = await survey(likely);
    if (cases.some(({ name }) => name.includes(only))) return cases;

    return [...cases, ...(await survey(names.filter((name) => !likely.includes(name))))];
  }

  async #casesOf(group: string, subject: Subject): Promise<PlannedCase[]> {
    const survey = await this.#do({ kind: 'survey', subject, group });
    const facts = survey.result;
    if (facts === undefined) {
      return [{ name: `${group}/survey`, run: () => Promise.resolve(survey) }];
    }

    const cases =
      groupsFor(subject)
        .find(({ name }) => name === group)
        ?.cases(facts, subject) ?? [];
    return cases.map(({ name }) => ({
      name,
      run: () => this.#do({ kind: 'case', subject, group, facts, name }),
    }));
  }
}
