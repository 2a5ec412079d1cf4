// Whether numbers with no `0x` are hexadecimal or decimal. Where that is open, it is not guessed.

import { registerAt } from '../../../drivers/registers.js';
import type { Radix } from '../spec.js';
import { type Chip, LineError } from '../table.js';

/** So many values in hexadecimal would have a letter among them, or a leading zero. */
const TELLING_COUNT = 12;

export interface Cell {
  readonly line: number;
  readonly text: string;
  /** From the header row. */
  readonly radix?: Radix;
}

const isMarkedHex = (text: string): boolean => /^0x|h$/i.test(text);

const bareOf = (cells: readonly Cell[]): Cell[] =>
  cells.filter(({ text, radix }) => !radix && !isMarkedHex(text));

const hasLetter = (cells: readonly Cell[]): boolean =>
  cells.some(({ text }) => /[a-f]/i.test(text));

const overflowsAsHex = (cells: readonly Cell[], bits: number): boolean =>
  cells.some(({ text }) => parseInt(text, 16) >= 2 ** bits);

export function valueOf({ line, text, radix: own }: Cell, radix: Radix): number {
  if (isMarkedHex(text) || (own ?? radix) === 16) return parseInt(text, 16);
  if (/^\d+$/.test(text)) return Number(text);

  throw new LineError(line, `${text} is not a decimal number, as the others are`);
}

function showsDecimal(cells: readonly Cell[], bits: number): boolean {
  const hasPadding = cells.some(({ text }) => /^0\d/.test(text));
  return (
    !hasPadding &&
    overflowsAsHex(cells, bits) &&
    cells.every(({ text }) => Number(text) < 2 ** bits)
  );
}

function radixOfRegisters(cells: readonly Cell[], chip: Chip): Radix | undefined {
  if (hasLetter(cells)) return 16;
  if (showsDecimal(cells, 8 * chip.indexBytes)) return 10;

  // Few 16-bit numbers are registers, so the wrong radix hits none.
  const hits = (radix: Radix): boolean =>
    cells.some(({ text }) => registerAt(chip.registers, parseInt(text, radix)));
  return chip.indexBytes === 2 && hits(16) && !hits(10) ? 16 : undefined;
}

/** Resolves a column, or says at which line it is open. A digit alone is the same in both. */
function requireRadix(cells: readonly Cell[], radix: Radix | undefined): Radix {
  const open = cells.find(({ text }) => Number(text) > 9);
  if (radix || !open) return radix ?? 16;

  throw new LineError(
    open.line,
    `${open.text} could be hexadecimal or decimal. Write 0x before the numbers, or say which they are after the file's name, with #:hex or #:decimal`,
  );
}

export function findRadixes(
  registerCells: readonly Cell[],
  valueCells: readonly Cell[],
  chip: Chip,
): [registers: Radix, values: Radix] {
  const [registers, values] = [bareOf(registerCells), bareOf(valueCells)];

  let ofRegisters = radixOfRegisters(registers, chip);
  let ofValues: Radix | undefined;

  if (hasLetter(values)) ofValues = 16;
  else if (showsDecimal(values, 8)) ofValues = 10;

  // Two bare columns are written alike, unless the values' digits speak against it.
  const looksDecimal =
    values.length >= TELLING_COUNT && !values.some(({ text }) => /^0\d/.test(text));

  ofRegisters ??= ofValues;
  if (registers.length > 0 && !(ofRegisters === 16 && looksDecimal)) ofValues ??= ofRegisters;

  return [requireRadix(registers, ofRegisters), requireRadix(values, ofValues)];
}
