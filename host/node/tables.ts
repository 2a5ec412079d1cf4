// Register tables from the host's files.

import { stat } from 'node:fs/promises';

import type { SensorKit } from '../../bsp/board/sensors.js';
import { describedDriverOf, withTables } from '../../shell/tables/driver.js';
import { type TableFile, readTable } from '../../shell/tables/read.js';
import { chipOf } from '../../shell/tables/replay.js';
import type { Table } from '../../shell/tables/table.js';
import { specOf } from './inputs.js';
import { chunksOf } from './read-file.js';
import { withFileErrors } from './system-errors.js';

export async function openTableFile(path: string): Promise<TableFile> {
  const { size } = await withFileErrors(path, () => stat(path));
  return { size, chunks: chunksOf(path) };
}

/** The same chip, with these tables for its driver. */
export async function kitWithTables(kit: SensorKit, specs: readonly string[]): Promise<SensorKit> {
  const chip = chipOf(describedDriverOf(kit).name, kit.createModel());
  const tables: Table[] = [];

  for (const text of specs) {
    const spec = specOf(text);
    tables.push(await readTable(await openTableFile(spec.path), spec, chip));
  }
  return withTables(kit, tables);
}
