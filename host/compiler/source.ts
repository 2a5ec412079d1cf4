// One source on its way to an object file. Each of the two steps is kept in the cache.

import { relative, resolve } from 'node:path';

import type { OsName } from '../../adapter/system.js';
import { CError } from '../../c/bridge/errors.js';
import type { Exported } from '../../c/instrument/connect.js';
import { keyOf, readEntry, writeEntry } from './cache.js';
import type { Summary } from './clang.js';
import type { Include } from './includes.js';
import type { ToolPool } from './tool-pool.js';
import type { Unit } from './unit.js';

/** Starts the tools, at the first call. */
export type GetTools = () => Promise<ToolPool>;

/** What the cache has under the key of the files that a scan finds. */
interface Translated {
  readonly summary: Summary;
  /** The headers that only the compiler has found, from the current folder. */
  readonly computedIncludes: readonly Include[];
  /** The key with those. */
  readonly key: string;
}

export class Source {
  readonly unit: Unit;

  readonly #tools: GetTools;
  readonly #scanKey: string;
  readonly #computedIncludes: Include[] = [];

  /** Unset until the compiler has run. */
  #ir: string | undefined;

  constructor(unit: Unit, tools: GetTools) {
    this.unit = unit;
    this.#tools = tools;
    this.#scanKey = unit.key;
  }

  async findSummary(): Promise<Summary | undefined> {
    const entry = await readEntry<Translated>(this.#scanKey);

    for (const include of entry?.computedIncludes ?? []) this.#add(include);
    return entry?.key === this.unit.key ? entry.summary : undefined;
  }

  async translate(): Promise<Summary> {
    const tools = await this.#tools();
    const result = await tools.run('translate', this.unit.files);

    if ('failure' in result) {
      if (result.missing && this.#add(result.missing)) return this.translate();
      throw new CError(result.failure);
    }

    const { summary, ir } = result;
    const entry: Translated = {
      summary,
      computedIncludes: this.#computedIncludes,
      key: this.unit.key,
    };

    this.#ir = ir;
    await writeEntry(this.#scanKey, entry);
    return summary;
  }

  /** `exported` has the functions that it takes from the other sources. */
  async assemble(exported: Exported, os: OsName): Promise<Uint8Array> {
    const key = keyOf({ object: this.unit.key, exported: [...exported], os });
    const cached = await readEntry<Uint8Array>(key);
    if (cached) return cached;

    if (this.#ir === undefined) await this.translate();

    const tools = await this.#tools();
    const object = await tools.run('assemble', this.#ir ?? '', exported, os);

    await writeEntry(key, object);
    return object;
  }

  #add({ name, folder }: Include): boolean {
    const isNew = this.unit.addHeader({ name, folder: resolve(folder) });

    if (isNew) this.#computedIncludes.push({ name, folder: relative('.', folder) });
    return isNew;
  }
}
