// A register table that has been dropped on the page. It becomes the sensor's driver.

import { checkSensor } from '../../../bsp/board/options.js';
import type { SensorName } from '../../../bsp/board/sensors.js';
import { readTable } from '../../../shell/tables/read.js';
import { chipOf } from '../../../shell/tables/replay.js';
import type { Table } from '../../../shell/tables/table.js';
import { SeveralTables } from '../../../shell/tables/text-tables.js';
import { detectEncoding } from '../../../shell/text-files.js';
import { chunksOfBlob } from '../../browser/blobs.js';
import { Y4M_SIGNATURE } from '../../y4m.js';

/** A picture or a video has a zero byte this near its start. */
const HEAD_BYTES = 256;

export interface OpenTable {
  readonly file: File;
  /** Of the file's tables, if it has several. */
  readonly names: readonly string[];
  /** Both are unset until one of those has been chosen. */
  readonly name?: string;
  readonly table?: Table;
}

/** Text that is no SVG and no .y4m is taken for a table. */
export async function isTable(file: File): Promise<boolean> {
  if (/^(image\/|video\/(mp4|webm))/.test(file.type) || file.size === 0) return false;

  const bytes = new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer());
  const head = new TextDecoder(detectEncoding(bytes)).decode(bytes);
  return !head.includes('\0') && !head.startsWith(Y4M_SIGNATURE);
}

export async function openTable(
  { file, names, name }: OpenTable,
  sensor: string,
): Promise<OpenTable> {
  const chip = chipOf(sensor, checkSensor(sensor as SensorName).createModel());

  try {
    const table = await readTable(
      { size: file.size, chunks: chunksOfBlob(file) },
      { path: file.name, name },
      chip,
    );
    return { file, names, name, table };
  } catch (error) {
    if (error instanceof SeveralTables) return { file, names: error.names };
    throw error;
  }
}
