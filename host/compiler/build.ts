// One build. Each step is taken from the cache if it can be, so an edit costs one source's time.

import type { OsName } from '../../adapter/system.js';
import { CError } from '../../c/bridge/errors.js';
import type { CImage } from '../../c/bridge/program.js';
import type { Exported } from '../../c/instrument/connect.js';
import { counted } from '../../util/text.js';
import { keyOf, pruneCache, readEntry, writeEntry } from './cache.js';
import type { Summary } from './clang.js';
import { findDeclarations } from './declarations.js';
import { explainEmpty } from './empty-sources.js';
import { adviseOnMissingNames } from './layers/missing-names.js';
import type { Executable } from './link.js';
import { showPath } from './paths.js';
import type { Plan } from './plan.js';
import { CAMERA_PROBE, findCameraProbe, findDrivers } from './probes.js';
import { type GetTools, Source } from './source.js';

/** Hears steps such as `compiled a.c (1 of 3)`. `total` counts the sources that have changed. */
export type OnProgress = (step: string, total: number) => void;

interface Summarized {
  readonly source: Source;
  readonly summary: Summary;
}

/** Unlike `Promise.all`, it lets all finish, and throws the failure that is first in order. */
async function allInOrder<Value>(work: Promise<Value>[]): Promise<Value[]> {
  await Promise.allSettled(work);

  const values: Value[] = [];
  for (const each of work) values.push(await each);
  return values;
}

function merge<Value>(tables: Readonly<Record<number, Value>>[]): Record<number, Value> {
  return Object.assign({}, ...tables) as Record<number, Value>;
}

/** The functions that a source takes from the others. */
function exportedTo({ imports }: Summary, all: Exported): Exported {
  const wanted = new Set(imports);
  return new Map([...all].filter(([name]) => wanted.has(name)));
}

function exportsOf(summaries: readonly Summary[], os: OsName): Exported {
  const all = new Map(summaries.flatMap(({ exports }) => exports).map((each) => [each.name, each]));
  const probe = os === 'rkos' && findCameraProbe(summaries);

  return probe ? all.set(CAMERA_PROBE, probe) : all;
}

class Build {
  readonly #plan: Plan;
  readonly #tools: GetTools;
  readonly #onProgress: OnProgress;

  constructor(plan: Plan, tools: GetTools, onProgress: OnProgress) {
    this.#plan = plan;
    this.#tools = tools;
    this.#onProgress = onProgress;
  }

  async run(): Promise<CImage> {
    const { os, api, units } = this.#plan;
    const all = await this.#summarize(units.map((unit) => new Source(unit, this.#tools)));
    const warnings = this.#warningsOf(all.filter(({ source }) => source.unit.role === 'user'));

    const { declarations, warning } = await findDeclarations(this.#plan.declarations, this.#tools);

    const key = keyOf({ program: units.map((unit) => unit.key) });
    const executable = (await readEntry<Executable>(key)) ?? (await this.#link(all, key));

    return {
      ...executable,
      sites: merge(all.map(({ summary }) => summary.sites)),
      variables: merge(all.map(({ summary }) => summary.variables)),
      countedLines: all.flatMap(({ summary }) => summary.countedLines),
      os,
      api,
      drivers: findDrivers(os === 'rkos' ? all.map(({ summary }) => summary) : []),
      declarations,
      warnings: warnings + warning,
    };
  }

  async #summarize(sources: readonly Source[]): Promise<Summarized[]> {
    const cached = await Promise.all(sources.map((source) => source.findSummary()));
    const changed = sources.filter(({ unit }, index) => unit.role === 'user' && !cached[index]);
    const total = changed.length;
    let done = 0;

    if (total > 0) this.#onProgress(`compiling ${counted(total, 'C source')}`, total);

    const work = sources.map(async (source, index) => {
      const summary = cached[index] ?? (await source.translate());

      if (total > 1 && changed.includes(source)) {
        this.#onProgress(`compiled ${showPath(source.unit.source)} (${++done} of ${total})`, total);
      }
      return { source, summary };
    });

    // A mistake in the user's headers fails our sources too, but is best shown in the user's own.
    await Promise.allSettled(work);
    await allInOrder(work.filter((_, index) => sources[index]?.unit.role === 'user'));
    return allInOrder(work);
  }

  /** It fails if no source has any code, as the built-in drivers would then run in their place. */
  #warningsOf(users: readonly Summarized[]): string {
    const { os, named } = this.#plan;
    const empty = users.flatMap(({ source: { unit }, summary: { waitsFor } }) =>
      waitsFor ? { path: unit.source, why: explainEmpty(os, unit, waitsFor) } : [],
    );

    if (empty.length > 0 && empty.length === users.length) {
      throw new CError(empty.map(({ path, why }) => `${showPath(path)} ${why}`).join('\n'));
    }

    // In a folder of the SDK's, all sensors but one are switched off, so that is no news.
    const notes = empty
      .filter(({ path }) => named.includes(path))
      .map(({ path, why }) => `${showPath(path)}: warning: it ${why}\n`);

    return [...users.map(({ summary }) => summary.warnings), ...notes].join('');
  }

  async #link(all: readonly Summarized[], key: string): Promise<Executable> {
    const { os } = this.#plan;
    const exported = exportsOf(
      all.map(({ summary }) => summary),
      os,
    );
    const tools = await this.#tools();

    const objects = await allInOrder(
      all.map(({ source, summary }) => source.assemble(exportedTo(summary, exported), os)),
    );
    const sources = all.map(({ source, summary }) => ({
      name: showPath(source.unit.source),
      firstCalls: summary.firstCalls,
    }));
    const executable = await tools.run('finish', await tools.run('link', objects, sources));

    await writeEntry(key, executable);
    await pruneCache();
    return executable;
  }
}

export async function build(plan: Plan, tools: GetTools, onProgress: OnProgress): Promise<CImage> {
  try {
    return await new Build(plan, tools, onProgress).run();
  } catch (error) {
    if (!(error instanceof CError) || plan.api === 'rockchip') throw error;

    const { message } = error;
    throw new CError([message, ...adviseOnMissingNames(plan.api, message)].join('\n'));
  }
}
