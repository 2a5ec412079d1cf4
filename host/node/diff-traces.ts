import type { DiffInput } from '../../shell/diff/input.js';
import type { DiffReport } from '../../shell/diff/report.js';
import { checkOptionNames } from '../../util/options.js';
import { specOf } from './inputs.js';

export interface DiffOptions {
  /** The chip that a table or a capture is for. Default: that of the trace on the other side. */
  sensor?: string;
}

/** As `camboard diff --json`. Each side is a `.jsonl` trace, a register table or a capture. */
export async function diffTraces(
  first: string,
  second: string,
  options: DiffOptions = {},
): Promise<DiffReport> {
  checkOptionNames('diffTraces', options, ['sensor']);

  // Most programs never compare, so they do not wait for the readers to load.
  const { compareInputs } = await import('../../shell/diff/compare.js');
  const { inputOf } = await import('../../shell/diff/input.js');
  const { openTableFile } = await import('./tables.js');

  async function open(name: string): Promise<DiffInput> {
    const spec = specOf(name);
    return inputOf(name, spec, await openTableFile(spec.path));
  }

  return compareInputs([await open(first), await open(second)], options.sensor);
}
