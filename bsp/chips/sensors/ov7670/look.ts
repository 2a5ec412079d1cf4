// The OV7670's formats, colour controls and test patterns.

import { type BusFormat, busFormat, unnamedBusFormat } from '../../../../drivers/formats.js';
import {
  OV7670,
  OV7670_NEUTRAL_MATRIX,
  OV7670_PACKING,
} from '../../../../drivers/sensors/ov7670/registers.js';
import * as colour from '../../../pixels/colour.js';
import type { Look } from '../../../pixels/encoder.js';
import type { Rows } from '../../../pixels/workspace.js';
import type { RegisterFile } from '../../register-file.js';
import { rgbFormat, yuvFormat } from '../omnivision/formats.js';
import { lookFor, rgb422Format, whiteBalanceOf } from '../omnivision/vga-family.js';
import type { TestPattern } from '../patterns.js';

const { MODE, OUTPUT, RGB, RGB444, BRIGHTNESS, STAGES, COLUMN_ZOOM, ROW_ZOOM } = OV7670;

/** By RGB.RANGE. */
const RANGES = [[0x10, 0xf0], [0x10, 0xf0], [0x01, 0xfe], undefined] as const;

const PADDED_LOW = 'RGB444_2X8_PADLO';

export function formatOf(registers: RegisterFile): BusFormat {
  const isSwapped = registers.isSet(OUTPUT.SWAP_BYTES);
  const packing = registers.get(RGB.PACKING);

  if (registers.isSet(MODE.RAW)) return busFormat('SBGGR8_1X8');
  if (!registers.isSet(MODE.RGB)) {
    return yuvFormat(isSwapped, registers.isSet(OV7670.COLOUR.V_FIRST));
  }
  if (packing % 2 === 0) return rgb422Format(yuvFormat(isSwapped, true));

  if (!registers.isSet(RGB444.ON)) {
    return rgbFormat(
      packing === OV7670_PACKING.RGB555 ? 'RGB555_2X8_PADHI' : 'RGB565_2X8',
      isSwapped,
    );
  }

  const format = rgbFormat('RGB444_2X8_PADHI', isSwapped);
  const { encoding } = format;
  return registers.isSet(RGB444.PAD_LOW)
    ? unnamedBusFormat(`${PADDED_LOW}_${encoding.order}`, encoding)
    : format;
}

export function patternOf(registers: RegisterFile): TestPattern | undefined {
  if (registers.isSet(ROW_ZOOM.PATTERN)) {
    return { kind: 'bars', fade: registers.isSet(COLUMN_ZOOM.PATTERN) ? 'down' : undefined };
  }
  if (registers.isSet(OV7670.DSP.BARS)) return { kind: 'bars' };
  return registers.isSet(MODE.BARS) ? { kind: 'bars', blended: true } : undefined;
}

function shiftedUp({ data }: Rows, isLittleEndian: boolean): Uint8Array {
  const shifted = data.slice();
  const words = new DataView(shifted.buffer);

  for (let at = 0; at + 1 < shifted.length; at += 2) {
    words.setUint16(at, words.getUint16(at, isLittleEndian) << 4, isLittleEndian);
  }
  return shifted;
}

/** Two outputs that the encoder cannot make: the walking-bit pattern, and RGB444 padded low. */
export function onPins(registers: RegisterFile, rows: Rows, { name, encoding }: BusFormat): Rows {
  if (registers.isSet(COLUMN_ZOOM.PATTERN) && !registers.isSet(ROW_ZOOM.PATTERN)) {
    return { ...rows, data: rows.data.map((_, at) => 1 << ((at % rows.width) % 8)) };
  }
  return name.startsWith(PADDED_LOW)
    ? { ...rows, data: shiftedUp(rows, encoding.order === 'LE') }
    : rows;
}

function effectsOf(registers: RegisterFile): colour.ColourMatrix {
  const brightness = registers.withSign(BRIGHTNESS.AMOUNT, BRIGHTNESS.SUBTRACT);
  const doubling = registers.isSet(STAGES.DOUBLE_MATRIX) ? 2 : 1;
  const tint = { u: registers.get(OV7670.FIXED_U), v: registers.get(OV7670.FIXED_V) };

  return colour.chain(
    colour.tone(
      registers.ratio(OV7670.CONTRAST),
      registers.get(OV7670.CONTRAST_CENTRE),
      brightness,
    ),
    colour.saturation((doubling * registers.get(OV7670.MATRIX_1)) / OV7670_NEUTRAL_MATRIX[0]),
    registers.isSet(OUTPUT.NEGATIVE) ? colour.NEGATIVE : colour.IDENTITY,
    colour.fixed(registers.isSet(OUTPUT.FIXED_UV) ? tint : {}),
  );
}

/** `brightness` is unset for a test pattern, which no control changes. */
export function lookOf(
  registers: RegisterFile,
  format: BusFormat,
  brightness: number | undefined,
): Look {
  const range = RANGES[registers.get(RGB.RANGE)];
  if (brightness === undefined) return lookFor(format, {}, range);

  const balance = registers.isSet(STAGES.WHITE_BALANCE)
    ? whiteBalanceOf(registers, OV7670.GREEN_GAIN, OV7670.WHITE_BALANCE.UP_TO_4X)
    : colour.IDENTITY;

  return lookFor(
    format,
    { light: colour.chain(colour.gains(brightness), balance), effects: effectsOf(registers) },
    range,
  );
}
