// How a user names a table: `file`, `file#name`, or `file#name:hint,hint`.

import { OptionError } from '../../util/errors.js';
import { chooseName } from '../../util/options.js';

const COLUMNS = ['reg', 'val', 'mask', 'delay', 'skip'] as const;
const RADIXES = { hex: 16, decimal: 10 } as const;
const HINTS = [...COLUMNS, 'hex', 'decimal'] as const;

export type Column = (typeof COLUMNS)[number];
export type Radix = 10 | 16;

/** What a file cannot say for itself. */
export interface Hints {
  /** Of numbers that have no `0x`. */
  readonly radix?: Radix;
  /** What each member of a row is. A register number in two bytes is `reg` twice. */
  readonly columns?: readonly Column[];
}

export interface TableSpec extends Hints {
  readonly path: string;
  readonly name?: string;
}

function parseHints(text: string): Hints {
  const words = text.split(',').map((word) => chooseName('a hint', HINTS, word));
  const columns = words.filter((word) => word !== 'hex' && word !== 'decimal');
  const radix = words.find((word) => word === 'hex' || word === 'decimal');

  if (columns.length > 0 && !(columns.includes('reg') && columns.includes('val'))) {
    throw new OptionError(
      'the members of a row',
      'a list with reg and val, such as reg,val,mask,delay',
      text,
    );
  }
  return { radix: radix && RADIXES[radix], columns: columns.length > 0 ? columns : undefined };
}

/** A file whose own name has a `#` is taken whole, so the caller says whether there is one. */
export function parseSpec(text: string, isFile: boolean): TableSpec {
  const mark = text.lastIndexOf('#');
  if (isFile || mark < 0) return { path: text };

  const [, name = '', hints] = /^(.*?)(?::([a-z,]+))?$/is.exec(text.slice(mark + 1)) ?? [];
  return { path: text.slice(0, mark), name: name || undefined, ...(hints && parseHints(hints)) };
}
