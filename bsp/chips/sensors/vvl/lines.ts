// The lines that a VVL sensor puts on its bus, which need not be just the rows of its picture.

import { VVL } from '../../../../drivers/sensors/vvl/registers.js';
import type { Rows } from '../../../pixels/workspace.js';
import type { RegisterFile } from '../../register-file.js';

const BLACK = 16;
const BLANK = 0x07;

/** A frame begins with a start line, 2 black lines and 7 blank ones. */
export const LEADING_LINES = 10;
const BLACK_LINES = 2;

/** FG_MODES.LST: the lines on which it pulses. */
export const LST = { OFF: 0, EVERY_LINE: 1, NOT_BLANK: 2, VISIBLE: 3 };

/** OP_FORMAT.BUS. Any other value is 8 wires. */
const BUS = { FIVE_WIRES: 0, FOUR_WIRES: 1 };

/** Shuffled readout: each line has its even columns first, and then its odd ones. */
function shuffled({ width, height, data }: Rows): Rows {
  const evenColumns = Math.ceil(width / 2);
  const result = new Uint8Array(data.length);

  for (let start = 0; start < data.length; start += width) {
    for (let x = 0; x < width; x++) {
      result[start + (x >> 1) + (x % 2) * evenColumns] = data[start + x] ?? 0;
    }
  }
  return { width, height, data: result };
}

/** Adds the lines around the picture on which LST pulses too. */
function withOtherLines(
  picture: Rows,
  lst: number,
  fieldLength: number,
  read: (index: number) => number,
): Rows {
  const { width } = picture;
  const leading = lst === LST.EVERY_LINE ? LEADING_LINES : 1 + BLACK_LINES;
  const height = lst === LST.EVERY_LINE ? fieldLength : leading + picture.height + 1;
  const data = new Uint8Array(width * height).fill(BLANK);

  // The start line carries the registers, with a blank after each.
  for (let index = 0; 2 + 2 * index < width && index < 0x80; index++) {
    data[2 + 2 * index] = read(index);
  }

  data.fill(BLACK, width, (1 + BLACK_LINES) * width);
  data.set(picture.data, leading * width);
  return { width, height, data };
}

/** Each pixel crosses a narrow bus in two halves, the high one first. */
function splitPixels({ width, height, data }: Rows, bits: 4 | 5): Rows {
  const result = new Uint8Array(2 * data.length);

  data.forEach((byte, index) => {
    const value = byte << (2 * bits - 8);
    result[2 * index] = value >> bits;
    result[2 * index + 1] = value & ((1 << bits) - 1);
  });
  return { width: 2 * width, height, data: result };
}

export function linesOf(
  registers: RegisterFile,
  picture: Rows,
  fieldLength: number,
  read: (index: number) => number,
): Rows {
  const lst = registers.get(VVL.FG_MODES.LST);
  const bus = registers.get(VVL.OP_FORMAT.BUS);
  let lines = registers.isSet(VVL.SETUP1.SHUFFLE) ? shuffled(picture) : picture;

  if (lst === LST.EVERY_LINE || lst === LST.NOT_BLANK) {
    lines = withOtherLines(lines, lst, fieldLength, read);
  }
  if (bus === BUS.FIVE_WIRES) return splitPixels(lines, 5);
  return bus === BUS.FOUR_WIRES ? splitPixels(lines, 4) : lines;
}
